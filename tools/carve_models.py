"""Makes the models that the manual's jobs use, in metres and with y up. Usage: carve_models.py FOLDER"""

import functools
import itertools
import math
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

Point = tuple[float, float, float]
Cell = tuple[int, int, int]
Face = list[int]
Part = tuple[list[Point], list[Face]]
# The signed distance from a surface, which is negative inside it.
Shape = Callable[[Point], float]


def turned(profile: Sequence[tuple[float, float]], around: int, swell: Callable[[float, float], float]) -> Part:
    """Spins heights and radii about y. `swell` scales the radius at an angle and a height."""
    points = [(radius * swell(angle, y) * math.sin(angle), y, radius * swell(angle, y) * math.cos(angle))
              for y, radius in profile for angle in (math.tau * i / around for i in range(around))]
    faces = [[ring + i, ring + (i + 1) % around, ring + around + (i + 1) % around, ring + around + i]
             for ring in range(0, len(points) - around, around) for i in range(around)]
    return points, [*faces, list(range(around))[::-1], list(range(len(points) - around, len(points)))]


def squared(angle: float) -> float:
    """Swells a circle into a square with round corners."""
    return math.pow(math.sin(angle) ** 12 + math.cos(angle) ** 12, -1 / 12)


def mallet() -> dict[str, Part]:
    handle = [(0, 0.011), (0.003, 0.0155), (0.012, 0.018), (0.03, 0.0165), (0.07, 0.017), (0.14, 0.014),
              (0.2, 0.0125), (0.24, 0.014), (0.318, 0.014), (0.321, 0.011)]
    half = [(0.025, 0.035), (0.05, 0.034), (0.072, 0.032), (0.08, 0.025)]
    points, faces = turned([(-y, r) for y, r in half[::-1]] + half, 48, lambda angle, _: squared(angle))
    return {"handle": turned(handle, 24, lambda _angle, _y: 1),
            "head": ([(y, 0.275 - x, z) for x, y, z in points], faces)}


def bowl() -> dict[str, Part]:
    angles = [math.pi / 2 * i / 20 for i in range(5, 21)]
    outside = [(0.105 - 0.105 * math.cos(angle), 0.14 * math.sin(angle)) for angle in angles]
    inside = [(0.105 - 0.092 * math.cos(angle), 0.128 * math.sin(angle)) for angle in [0.02, 0.15, 0.28, *angles]]
    rim = [(0.105 + 0.006 * math.sin(math.pi * i / 6), 0.134 + 0.006 * math.cos(math.pi * i / 6)) for i in range(1, 6)]
    return {"bowl": turned([(0, 0.05), *outside, *rim, *inside[::-1]], 64, lambda _angle, _y: 1)}


def pillar() -> dict[str, Part]:
    def swell(angle: float, y: float) -> float:
        if 0.3 < y < 1.7:
            return 1 - 0.07 * abs(math.sin(8 * angle))
        return squared(angle) if y < 0.125 or y > 1.875 else 1

    base = [(0, 0.35), (0.11, 0.35), (0.12, 0.34), (0.126, 0.31), (0.15, 0.335), (0.18, 0.335), (0.205, 0.31),
            (0.21, 0.285), (0.24, 0.265), (0.29, 0.26), (0.33, 0.26)]
    shaft = [(0.33 + 1.34 * i / 8, 0.26 - 0.026 * (i / 8) ** 2) for i in range(1, 8)]
    return {"pillar": turned(base + shaft + [(2 - y, 0.9 * r) for y, r in base[::-1]], 96, swell)}


def limb(start: Point, start_radius: float, end: Point, end_radius: float) -> Shape:
    """A rod with round ends, which tapers."""
    along = [b - a for a, b in zip(start, end)]

    def distance(point: Point) -> float:
        reach = sum((p - a) * d for p, a, d in zip(point, start, along)) / sum(d * d for d in along)
        share = min(max(reach, 0), 1)
        nearest = [a + share * d for a, d in zip(start, along)]
        return math.dist(point, nearest) - start_radius - share * (end_radius - start_radius)

    return distance


def blend(a: float, b: float, fillet: float) -> float:
    """The union of two shapes, with the crease between them rounded."""
    return min(a, b) - max(fillet - abs(a - b), 0) ** 2 / (4 * fillet)


def cat() -> Shape:
    """It sits upright on a plinth and looks along z. Each limb is mirrored, and comes with its fillet."""
    limbs = [
        (limb((0, 0.135, -0.075), 0.082, (0, 0.29, 0.012), 0.062), 0.01),  # back
        (limb((0, 0.285, 0.035), 0.058, (0, 0.405, 0.045), 0.038), 0.03),  # chest and neck
        (limb((0.012, 0.448, 0.055), 0.045, (0.016, 0.436, 0.066), 0.041), 0.015),  # head
        (limb((0, 0.452, 0.085), 0.018, (0, 0.431, 0.119), 0.008), 0.015),  # nose
        (limb((0.009, 0.424, 0.095), 0.017, (0.009, 0.421, 0.108), 0.013), 0.01),  # muzzle
        (limb((0.031, 0.47, 0.047), 0.027, (0.052, 0.525, 0.05), 0.005), 0.012),  # ears
        (limb((0.034, 0.285, 0.045), 0.033, (0.026, 0.18, 0.072), 0.02), 0.02),  # forelegs
        (limb((0.026, 0.18, 0.072), 0.019, (0.023, 0.07, 0.082), 0.015), 0.004),
        (limb((0.023, 0.062, 0.085), 0.017, (0.024, 0.062, 0.11), 0.018), 0.012),
        (limb((0.038, 0.105, -0.07), 0.058, (0.06, 0.135, -0.005), 0.036), 0.014),  # haunches and feet
        (limb((0.066, 0.062, -0.04), 0.019, (0.07, 0.062, 0.045), 0.018), 0.012),
    ]
    hollows = [limb((0.039, 0.49, 0.072), 0.011, (0.051, 0.517, 0.06), 0.003),
               limb((0.02, 0.449, 0.111), 0.009, (0.036, 0.455, 0.103), 0.007)]
    bends = [(0.108 * math.sin(0.3 * i), 0.057, -0.01 - 0.148 * math.cos(0.3 * i)) for i in range(10)]
    tail = [limb(a, 0.015, b, 0.015) for a, b in itertools.pairwise(bends)]

    def distance(point: Point) -> float:
        x, y, z = point
        body = min(piece(point) for piece in tail)
        for shape, fillet in limbs:
            body = blend(body, shape((abs(x), y, z)), fillet)
        for hollow in hollows:
            body = -blend(-body, hollow((abs(x), y, z)), 0.008)
        beyond = [abs(x) - 0.125, abs(y - 0.025) - 0.015, abs(z + 0.015) - 0.165]
        plinth = math.hypot(*(max(b, 0) for b in beyond)) + min(max(beyond), 0) - 0.01
        return blend(body, plinth, 0.009)

    return distance


def surface_net(shape: Shape, step: float) -> Part:
    """Gibson's surface nets, walked from cell to cell along the surface, which must pass through the origin."""
    @functools.cache
    def is_inside(corner: Cell) -> bool:
        return shape((step * corner[0], step * (corner[1] - 0.5), step * corner[2])) < 0

    def moved(cell: Cell, axis: int, by: int) -> Cell:
        return (cell[0] + by * (axis == 0), cell[1] + by * (axis == 1), cell[2] + by * (axis == 2))

    def vertex_of(cell: Cell) -> Point:
        x, y, z = step * (cell[0] + 0.5), step * cell[1], step * (cell[2] + 0.5)
        h = step / 4
        for _ in range(4):
            slope = [shape((x + a, y + b, z + c)) - shape((x - a, y - b, z - c))
                     for a, b, c in [(h, 0, 0), (0, h, 0), (0, 0, h)]]
            pull = shape((x, y, z)) / math.hypot(*slope)
            x, y, z = x - pull * slope[0], y - pull * slope[1], z - pull * slope[2]
        return x, y, z

    cells: list[Cell] = [(0, 0, 0)]
    numbers = {cells[0]: 0}
    faces: list[Face] = []
    for cell in cells:
        for axis in range(3):
            u, v = (axis + 1) % 3, (axis + 2) % 3
            for i, j in itertools.product((0, 1), repeat=2):
                start = moved(moved(cell, u, i), v, j)
                if is_inside(start) == is_inside(moved(start, axis, 1)):
                    continue
                ring = [moved(moved(start, u, -1), v, -1), moved(start, v, -1), start, moved(start, u, -1)]
                for other in ring:
                    if numbers.setdefault(other, len(cells)) == len(cells):
                        cells.append(other)
                # Four cells share the edge, and the one that it starts in makes its face.
                if start == cell:
                    faces.append([numbers[other] for other in ring][::1 if is_inside(start) else -1])
    return [vertex_of(cell) for cell in cells], faces


def save(path: Path, parts: dict[str, Part]) -> None:
    lines: list[str] = []
    first = 1
    for name, (points, faces) in parts.items():
        lines += [f"o {name}", *(f"v {x:.5f} {y:.5f} {z:.5f}" for x, y, z in points)]
        lines += ["f " + " ".join(str(first + corner) for corner in face) for face in faces]
        first += len(points)
    path.write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    save(folder / "mallet.obj", mallet())
    save(folder / "pillar.obj", pillar())
    save(folder / "bowl.obj", bowl())
    save(folder / "cat.obj", {"cat": surface_net(cat(), 0.006)})
