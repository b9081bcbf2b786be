# shellcheck shell=sh
# What test_hard_rows.c asks of the rows that it has written to rows.csv.

# agrees QUERY PRECISION
agrees() {
    graze "$1" rows.csv --precision "$2" --check >/dev/null &&
        graze "$1" rows.csv --precision "$2" --check --tolerance 0.001 --all >/dev/null
}

ask() { graze "$@" --edges valid.csv --precision "$precision" --check >/dev/null; }
cast() { ask cast valid.csv valid.csv --map ox=cx --map oy=cy --map dx=vx --map dy=vy --map radius=r "$@"; }
near() { ask nearest valid.csv --map px=cx --map py=cy "$@"; }

# agrees_in_scenes PRECISION, for rows of sweep-circle-edge.
agrees_in_scenes() {
    precision=$1
    graze sweep-circle-edge rows.csv --precision "$precision" | paste -d, - rows.csv | grep -v ^invalid |
        cut -d, -f7- >valid.csv
    ask pairs valid.csv && cast && cast --all --skip-leaving && near --k 3 && near --k inf --map max_distance=r
}

draw() { graze "$1" -o /dev/null --svg -; }

# draws_finite_numbers QUERY, both in one shared frame and in a frame for each row.
draws_finite_numbers() {
    { draw "$1" <rows.csv && sed 2,14d rows.csv | draw "$1"; } >pictures &&
        [ "$(grep -c '<title>' pictures)" = 2 ] && ! grep -E '="[^"]*(nan|inf)' pictures
}

"$@"
