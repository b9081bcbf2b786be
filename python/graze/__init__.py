"""Exact circle and line queries in bulk: arrays in, arrays out.

Each pair query, such as `line_circle`, is a function of columns that broadcast together. A `Scene` answers
casts, touching pairs and nearest members among many circles and edges. `offset`, `fillet`,
`union`, `clip`, `contains` and their like work on whole paths.
"""

from . import _core, _queries
from ._packing import Sources
from ._paths import fillet, find_crossings, fit_arcs, flatten, measure, offset
from ._queries import *  # noqa: F403
from ._regions import clip, contains, difference, intersection, nesting, symmetric_difference, union, weld
from ._results import NO_INDEX, Result, Status
from ._scene import Scene

__version__ = _core.version
__all__ = [
    "NO_INDEX",
    "Result",
    "Scene",
    "Sources",
    "Status",
    "backends",
    "clip",
    "contains",
    "difference",
    "fillet",
    "find_crossings",
    "fit_arcs",
    "flatten",
    "intersection",
    "measure",
    "nesting",
    "offset",
    "symmetric_difference",
    "union",
    "weld",
]
__all__ += _queries.__all__


def backends() -> list[str]:
    """The back ends that this machine can run, best first. All but "reference" give the same bits."""
    return _core.backends()
