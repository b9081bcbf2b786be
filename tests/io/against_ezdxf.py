"""Holds the DXF reader and writer against ezdxf. Usage: against_ezdxf.py GRAZE [SEED...]

ezdxf writes seeded shapes within nested blocks, each shape on a layer of its own. graze converts the file,
and ezdxf audits and reads the result. Each layer must then lie where ezdxf puts the original.
"""

import math
import random
import subprocess
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

try:
    import ezdxf
    import numpy as np
    import shapely
    from ezdxf.math import Matrix44, Vec3, bulge_to_arc
except ImportError as error:
    print(error)
    sys.exit(77)

WITHIN = 0.01
FLATTENING = 0.001  # More than the error of the chords by which both sides are measured.
FRACTIONS = np.linspace(0, 1, 400)


def point(rng, height=0):
    return Vec3(rng.uniform(-5, 5), rng.uniform(-5, 5), rng.uniform(-height, height))


def extrusion(rng):
    return {"extrusion": rng.choice([(0, 0, 1), (0, 0, -1), (0.01, 0, 1), point(rng) + Vec3(0, 0, 4)])}


def bulged_points(rng):
    bulges = [0, 0, 1, -1, 0.2, -0.4, 1.5]
    return [(3 * i - 6, rng.uniform(-2, 2), rng.choice(bulges)) for i in range(4)]


def add_line(space, rng):
    return space.add_line(point(rng, 3), point(rng, 3), extrusion(rng))


def add_circle(space, rng):
    return space.add_circle(point(rng, 3), rng.uniform(1, 4), extrusion(rng))


def add_arc(space, rng):
    start = rng.uniform(-360, 360)
    end = (start + rng.uniform(20, 340)) % 360
    return space.add_arc(point(rng, 3), rng.uniform(1, 4), start, end, dxfattribs=extrusion(rng))


def add_ellipse(space, rng):
    normal = Vec3(extrusion(rng)["extrusion"])
    major = normal.cross(point(rng)).normalize(rng.uniform(2, 5))
    start, end = rng.choice([(0, math.tau), (1, 3), (5, 2)])
    return space.add_ellipse(point(rng, 3), major, rng.uniform(0.1, 1), start, end, {"extrusion": normal})


def add_lwpolyline(space, rng):
    attributes = extrusion(rng) | {"elevation": rng.uniform(-3, 3)}
    return space.add_lwpolyline(bulged_points(rng), "xyb", close=rng.random() < 0.5, dxfattribs=attributes)


def add_polyline(space, rng):
    attributes = extrusion(rng) | {"elevation": (0, 0, rng.uniform(-3, 3))}
    return space.add_polyline2d(bulged_points(rng), "xyb", close=rng.random() < 0.5, dxfattribs=attributes)


def add_polyline_in_space(space, rng):
    return space.add_polyline3d([point(rng, 3) for _ in range(4)], close=rng.random() < 0.5)


def add_spline(space, rng):
    degree = rng.randint(1, 5)
    points = [point(rng, 1) for _ in range(degree + 3)]
    knots = [0] * (degree + 1) + sorted(rng.uniform(0.2, 0.8) for _ in range(2)) + [1] * (degree + 1)
    return space.add_rational_spline(points, [rng.choice([1, 0.6, 2]) for _ in points], degree, knots)


def add_periodic_spline(space, rng):
    spline = space.add_spline()
    spline.set_closed([point(rng) for _ in range(5)], rng.randint(2, 3))
    return spline


def add_fitted_spline(space, rng):
    spline = space.add_spline([Vec3(3 * i, rng.uniform(-3, 3)) for i in range(rng.randint(3, 5))])
    if rng.random() < 0.5:
        spline.dxf.start_tangent, spline.dxf.end_tangent = point(rng).normalize(), point(rng).normalize()
    return spline


SHAPES = [value for name, value in list(globals().items()) if name.startswith("add_")]


def flatten_bulges(corners, is_closed):
    yield corners[0][:2]
    for start, end in zip(corners, corners[1:] + corners[:is_closed], strict=False):
        if abs(start[2]) > 1e-7:
            centre, first, _, radius = bulge_to_arc(start[:2], end[:2], start[2])
            turning = 4 * math.atan(abs(start[2]))
            angles = first + np.linspace(0, turning, 2 + int(turning * math.sqrt(radius / FLATTENING)))
            angles = angles if start[2] > 0 else angles[::-1]
            yield from zip(
                centre.x + radius * np.cos(angles), centre.y + radius * np.sin(angles), strict=True
            )
        yield end[:2]


def flatten(entity):
    kind = entity.dxftype()
    if kind == "LINE":
        return [entity.dxf.start, entity.dxf.end]
    if kind in ("CIRCLE", "ARC"):
        return entity.flattening(FLATTENING / 8)
    if kind == "ELLIPSE":
        return entity.vertices(entity.params(len(FRACTIONS)))
    if kind == "SPLINE":
        curve = entity.construction_tool()
        knots = sorted(set(curve.knots()[curve.degree : curve.count + 1]))
        return curve.points(t for a, b in pairwise(knots) for t in a + (b - a) * FRACTIONS)
    if kind == "LWPOLYLINE":
        flat, height = flatten_bulges(entity.get_points("xyb"), entity.closed), entity.dxf.elevation
    elif entity.is_3d_polyline:
        return [*entity.points(), *list(entity.points())[: entity.is_closed]]
    else:
        flat = flatten_bulges([each.format("xyb") for each in entity.vertices], entity.is_closed)
        height = entity.dxf.elevation.z
    return entity.ocs().points_to_wcs(Vec3(x, y, height) for x, y in flat)


def insert(space, block, rng):
    scale = rng.uniform(0.7, 1.4)
    attributes = extrusion(rng) | {
        "xscale": rng.choice([scale, -scale]),
        "yscale": rng.choice([scale, -scale, 0.8]),
        "zscale": rng.choice([1, -1.5]),
        "rotation": rng.choice([0, 90, rng.uniform(-360, 360)]),
    }
    reference = space.add_blockref(block.name, point(rng, 3), attributes)
    if rng.random() < 0.2:
        reference.grid(rng.choice([(1, 2), (2, 1)]), (31, -29))
    return reference


def draw_shape(document, number, rng):
    """Returns the shape's copies, as seen from above."""
    blocks = [document.blocks.new(f"{number}-{i}", point(rng, 3)) for i in range(rng.randint(0, 2))]
    placed = document.blocks.new(str(number))
    spaces = [*blocks, placed]
    points = list(flatten(SHAPES[number % len(SHAPES)](spaces[0], rng)))
    references = [insert(outer, inner, rng) for inner, outer in pairwise(spaces)]
    references.append(
        document.modelspace().add_blockref(placed.name, (500 * number, 0), {"layer": f"L{number}"})
    )
    matrices = [Matrix44()]
    for reference in references:
        copies = list(reference.multi_insert()) if reference.mcount > 1 else [reference]
        for copy in copies:
            copy.doc = document
        matrices = [matrix @ copy.matrix44() for matrix in matrices for copy in copies]
    return [[(each.x, each.y) for each in matrix.transform_vertices(points)] for matrix in matrices]


def furthest(lines, others):
    segments = shapely.linestrings(np.concatenate([np.stack([each[:-1], each[1:]], 1) for each in others]))
    points = shapely.points(np.concatenate(lines))
    return shapely.STRtree(segments).query_nearest(points, return_distance=True)[1].max()


def run(graze, verb, source, *options):
    result = source.with_name("result.dxf")
    subprocess.run([graze, "path", verb, source, "-o", result, *options], check=True, capture_output=True)
    document = ezdxf.readfile(result)
    auditor = document.audit()
    assert not auditor.errors and not auditor.fixes, [each.message for each in auditor.errors + auditor.fixes]
    return document


def shapes_lie_where_ezdxf_puts_them(graze, source, seed):
    rng = random.Random(seed)
    document = ezdxf.new(rng.choice(["R2000", "R2018"]), units=ezdxf.units.MM)
    shapes = [draw_shape(document, number, rng) for number in range(8 * len(SHAPES))]
    document.saveas(source)
    layers = run(graze, "convert", source).modelspace().groupby("layer")
    for number, expected in enumerate(shapes):
        read = [list(flatten_bulges(each.get_points("xyb"), each.closed)) for each in layers[f"L{number}"]]
        error = max(furthest(read, expected), furthest(expected, read))
        name = SHAPES[number % len(SHAPES)].__name__
        assert error <= WITHIN + FLATTENING, f"seed {seed}: shape {number}, of {name}, is {error} off"


def layers_and_units_come_back(graze, source):
    for version, code_page, layer in (
        ("R2000", "cp1251", "Резка"),
        ("R2004", "cp1252", "Größe"),
        ("R2018", "", "切"),
    ):
        document = ezdxf.new(version, units=ezdxf.units.IN)
        document.encoding = code_page or document.encoding
        document.layers.add(layer, color=3)
        document.modelspace().add_circle((0, 0), 1, {"layer": layer})
        document.modelspace().add_circle((5, 0), 1)
        document.saveas(source)
        result = run(graze, "offset", source, "--by", "12.7mm", "--layer", layer)
        (ring,) = result.modelspace()
        assert (result.units, ring.dxf.layer, result.layers.get(layer).color) == (ezdxf.units.IN, layer, 3)
        assert ring.closed and np.allclose(np.hypot(*np.transpose(ring.get_points("xy"))), 1.5)


with tempfile.TemporaryDirectory() as folder:
    layers_and_units_come_back(sys.argv[1], Path(folder, "source.dxf"))
    for each_seed in sys.argv[2:] or ["1", "2"]:
        shapes_lie_where_ezdxf_puts_them(sys.argv[1], Path(folder, "source.dxf"), int(each_seed))
