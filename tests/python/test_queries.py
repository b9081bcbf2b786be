"""Every query of the table, held against the command."""

import doctest
import inspect
import pickle
import re

import numpy as np
import pytest

import graze
from support import as_csv, assert_same, command, from_csv, lines_and_circles, query_names

each_query = pytest.mark.parametrize("name", query_names())


def function_of(name):
    return getattr(graze, name.replace("-", "_"))


def columns_in(text, heading):
    return re.findall(r"\w+", re.search(rf"(?s){heading}:(.*?)\n(\n|\w)", text)[1])


def rows_on_a_grid(names, real):
    """With ties, and some bad rows."""
    random = np.random.default_rng(1)
    return {each: (random.integers(-1, 12, 300) / 2).astype(real) for each in names}


@each_query
@pytest.mark.parametrize("real", [np.float32, np.float64])
def test_gives_the_commands_bits(name, real):
    text, function = command(name, "--help"), function_of(name)
    inputs, outputs = rows_on_a_grid(columns_in(text, "Inputs"), real), columns_in(text, "Outputs")
    cases = [({}, []), ({"columns": outputs}, ["--columns", ",".join(outputs)])]
    cases += [({"backend": "reference"}, ["--backend", "reference"])]
    for flag, keyword, value in (
        ("--tolerance=0.25", "tolerance", 0.25),
        ("--skip-leaving", "skip_leaving", True),
        ("--all", "all", True),
    ):
        is_offered = keyword in inspect.signature(function).parameters
        assert is_offered == (flag.split("=")[0] in text) or keyword == "all"
        cases += [({keyword: value}, flag.split("="))] * is_offered
    for keywords, flags in cases:
        printed = command(name, "--precision", f"f{np.finfo(real).bits}", *flags, text=as_csv(inputs))
        assert_same(function(**inputs, **keywords), from_csv(printed, real))


@each_query
def test_needed_inputs_go_by_position_and_the_rest_have_the_commands_defaults(name):
    line = re.search(r"Inputs:(.*)", command(name, "--help"))[1]
    inputs = rows_on_a_grid([each for each in line.split() if "[" not in each], np.float64)
    assert_same(function_of(name)(*inputs.values()), from_csv(command(name, text=as_csv(inputs)), np.float64))


@each_query
def test_has_a_docstring_whose_example_runs_and_can_be_pickled(name):
    function, text = function_of(name), command(name, "--help")
    assert text.splitlines()[0].split(": ", 1)[1][1:] in function.__doc__
    assert {*columns_in(text, "Inputs"), *columns_in(text, "Outputs")} <= {
        *re.findall(r"\w+", function.__doc__)
    }
    [example] = doctest.DocTestFinder().find(function, globs={"graze": graze})
    assert tuple(doctest.DocTestRunner().run(example)) == (0, 1)
    assert function.__name__ in graze.__all__
    assert pickle.loads(pickle.dumps(function)) is function


def test_an_optional_input_among_the_others_is_not_taken_by_position():
    with pytest.raises(TypeError):
        graze.ray_circle(-12, 3, 2, 0, 10, 0, 0, 5)
    assert graze.nearest_on_edge(6, 8, 5, 0, -5, 0, 1).distance == 5
    assert graze.ray_circle(-12, 3, 2, 0, 0, 0, 5, tmax=None).t == 4


def test_all_solutions_keep_their_rows_through_many_slices():
    radius = np.full((3, 20000), 4.0)
    fits = graze.fit_circle_circle(-1, 0, 1, 2, 0, 1, radius[:, ::-1], all=True, columns=["sx"])
    one = graze.fit_circle_circle(-1, 0, 1, 2, 0, 1, 4, all=True, columns=["sx"])
    assert len(one.row) == 8
    expected = {name: np.tile(one[name], radius.size) for name in ("sign1", "sign2", "status", "sx")}
    assert_same(fits, expected | {"row": np.arange(radius.size, dtype=np.uint32).repeat(8)})


def test_back_ends_and_threads_give_the_same_bits():
    assert graze.backends() == command("backends").split()
    inputs = lines_and_circles(150_000)
    inputs[0] = inputs[0][::-1]
    expected = graze.line_circle(*inputs)
    for backend in graze.backends()[:-1]:
        assert_same(graze.line_circle(*inputs, backend=backend, threads=3), expected)


class Interrupted:
    def __index__(self):
        raise KeyboardInterrupt

    __bool__ = __iter__ = __index__


@pytest.mark.parametrize("name", ["threads", "tolerance", "all", "columns"])
def test_ctrl_c_while_an_argument_is_read_stays_ctrl_c(name):
    with pytest.raises(KeyboardInterrupt):
        graze.line_circle(0, 0, 1, 0, 0, 0, 1, **{name: Interrupted()})


def test_a_result_has_only_the_columns_asked_for():
    hits = graze.ray_circle(0, 0, 1, 0, [5], 0, 1, columns="nx")
    assert list(hits.keys()) == ["status", "nx"]
    assert "nx" in hits and "nx=array([-1.])" in repr(hits)
    with pytest.raises(AttributeError, match="no column 't', only status, nx"):
        _ = hits.t


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"columns": ["t"]}, ValueError, "columns has 't', but the outputs are status, t1, x1"),
        ({"columns": [1]}, ValueError, "columns has 1"),
        ({"columns": 1}, TypeError, "columns must"),
        ({"threads": -1}, ValueError, "threads must"),
        ({"threads": 1.5}, TypeError, "threads must"),
        ({"backend": "best"}, ValueError, "backend must be one of .*reference"),
        ({"backend": 3}, ValueError, "backend must"),
        ({"tolerance": -1}, ValueError, "tolerance must"),
        ({"tolerance": np.nan}, ValueError, "tolerance must"),
        ({"tolerance": "0"}, TypeError, "tolerance must"),
        ({"tolerance": np.complex64(1j)}, TypeError, "tolerance must"),
        ({"threads": np.ma.array(2, mask=True)}, TypeError, "threads must"),
        ({"all": np.ones(2)}, TypeError, "all must"),
        ({"all": "no"}, TypeError, "all must"),
        ({"skip_leaving": True}, TypeError, "skip_leaving"),
        ({"all": True, "out": {}}, TypeError, "out cannot"),
    ],
)
def test_a_bad_option_is_named_even_with_no_rows(keywords, error, message):
    with pytest.raises(error, match=message):
        graze.line_circle(0, 0, 1, 0, 0, 0, [], **keywords)
