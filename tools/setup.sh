# shellcheck shell=bash
# What the scripts share: installing packages, building and testing. Source it.
# Installing and building leave standard input and output to the program that is run after them.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
venv=$build/venv
# shellcheck disable=SC2034 # For tools/bench and .ci/run.
peer_packages=(libcgal-dev libocct-modeling-algorithms-dev libembree-dev libbox2d-dev libgeos-dev mawk gawk)

fail() {
    echo "${0##*/}: $*" >&2
    exit 2
}

has_command() { command -v "$1" >/dev/null; }

has_header() {
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" | "${CC:-cc}" -E - >/dev/null 2>&1
}

# Whether the machine has what a Debian package provides, from wherever it came.
has_package() {
    case $1 in
    gcc) has_command "${CC:-cc}" ;;
    g++) has_command "${CXX:-c++}" ;;
    ninja-build) has_command ninja ;;
    clang | clang-format | clang-tidy | cmake | file | gawk | git | mawk | pkg-config | python3 | shellcheck)
        has_command "$1"
        ;;
    libbenchmark-dev) has_header benchmark/benchmark.h ;;
    libbox2d-dev) has_header box2d/box2d.h ;;
    libcgal-dev) has_header CGAL/version.h ;;
    libcmocka-dev) has_header cmocka.h ;;
    libembree-dev) has_header embree3/rtcore.h ;;
    libgeos-dev) has_header geos_c.h ;;
    libgmp-dev) has_header gmp.h ;;
    libmpfr-dev) has_header mpfr.h ;;
    libocct-modeling-algorithms-dev) has_header opencascade/GccAna_Lin2d2Tan.hxx ;;
    libsimde-dev) has_header simde/simde-common.h ;;
    python3-dev) [[ -f $(python3 -c 'import sysconfig; print(sysconfig.get_path("include"))')/Python.h ]] ;;
    python3-venv) python3 -c 'import ensurepip' 2>/dev/null ;;
    *) [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]] ;;
    esac
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs those of the packages that are lacking. Where it cannot, it names them and returns 1.
try_packages() {
    local package lacking=()
    for package; do
        has_package "$package" || lacking+=("$package")
    done
    ((${#lacking[@]})) || return 0
    if has_command apt-get && { ((EUID == 0)) || has_command sudo; }; then
        echo "Installing ${lacking[*]}" >&2
        # A source that is out of order need not be one that has these packages.
        as_root apt-get -qq update || true
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get -qq -o DPkg::Lock::Timeout=120 install --no-install-recommends "${lacking[@]}" && return 0
    fi </dev/null >&2
    echo "This machine lacks these packages, as Debian names them: ${lacking[*]}" >&2
    return 1
}

# Makes sure of what every build takes, and of the packages given.
need_packages() {
    try_packages gcc cmake ninja-build libsimde-dev "$@" || fail "install them, and run this again"
}

# Puts LinuxCNC's interpreter on PATH. Its package would bring a desktop with it, so it is only
# unpacked, and given the few libraries that the interpreter loads.
try_rs274() {
    PATH=$PATH:$build/bin
    has_command rs274 && return 0
    has_command apt-get || return 1
    local home=$build/linuxcnc libraries
    apt-cache show linuxcnc-uspace >/dev/null 2>&1 || as_root apt-get -qq update >&2 || return 1
    mapfile -t libraries < <(apt-cache depends linuxcnc-uspace |
        sed -nE 's/^ *Depends: (lib(boost-python|python3|edit|tirpc).*)/\1/p')
    try_packages "${libraries[@]}" && mkdir -p "$home" "$build/bin" &&
        (cd "$home" && apt-get -qq download linuxcnc-uspace && dpkg -x ./*.deb . && rm ./*.deb) >&2 || return 1
    printf '#!/usr/bin/env bash\nLD_LIBRARY_PATH=%q exec %q "$@"\n' "$home/usr/lib" "$home/usr/bin/rs274" \
        >"$build/bin/rs274"
    chmod +x "$build/bin/rs274"
}

# Puts first on PATH a Python that has the packages of tests/python/requirements.txt, and not graze.
try_venv() {
    local wanted=$root/tests/python/requirements.txt
    if ! cmp -s "$wanted" "$venv/requirements.txt" || [[ ! -x $venv/bin/python3 ]]; then
        echo "Installing Python packages into $venv" >&2
        try_packages python3 python3-dev python3-venv && python3 -m venv --clear "$venv" &&
            "$venv/bin/pip" install --quiet --disable-pip-version-check --no-compile --requirement "$wanted" &&
            cp "$wanted" "$venv" || return 1
    fi </dev/null >&2
    PATH=$venv/bin:$PATH
}

# install_wheel LIBRARY FOLDER builds the wheel on a libgraze.a that is there already, leaves it in FOLDER,
# and installs it in FOLDER/site. It needs try_venv.
install_wheel() {
    local pip=("$venv/bin/pip" --quiet --disable-pip-version-check)
    [[ -d $2/site && -z $(find "$1" "$root"/{python,pyproject.toml} -newer "$2/site") ]] && return 0
    rm -rf "$2"
    "${pip[@]}" wheel --no-build-isolation --no-deps --no-index --wheel-dir "$2" "$root" \
        --config-settings "cmake.define.GRAZE_LIBRARY=$1" </dev/null >&2 &&
        "${pip[@]}" install --no-deps --no-index --root-user-action ignore --target "$2/site" "$2"/*.whl </dev/null >&2
}

# configure FOLDER [CMAKE OPTION...]. A folder that is configured already keeps its generator.
configure() {
    local folder=$1
    shift
    CMAKE_GENERATOR=Ninja cmake -S "$root" -B "$folder" --log-level=WARNING "$@" </dev/null >&2
}

# compile FOLDER [TARGET...]
compile() {
    cmake --build "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(cores)}" ${2+--target} "${@:2}" </dev/null >&2
}

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# run_tests FOLDER [CTEST OPTION...]
run_tests() {
    ctest --test-dir "$1" --parallel "$(cores)" --output-on-failure --no-tests=error "${@:2}"
}

# The best that this machine runs. build/graze must exist.
best_backend() { "$build/graze" backends | sed -n 1p; }
