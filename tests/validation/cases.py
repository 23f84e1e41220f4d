"""The benchmark and measured rooms, as ordinary case files."""

import math
from collections.abc import Iterable

FLAT = """
[[wall]]
at = [{x}, 0, {z}]
slip = true
[[wall]]
at = [{x}, {depth}, {z}]
slip = true
"""


def probes(points: Iterable[Iterable[float]]) -> str:
    """They are named by their numbers."""
    return "".join(
        f'[[probe]]\nname = "{number}"\nat = {[float(x) for x in point]}\n'
        for number, point in enumerate(points)
    )


def flat_box(width: float, height: float, cells: tuple[int, int]) -> str:
    """One cell deep, between two planes of symmetry."""
    depth = width / 10
    room = f"[room]\nbox = [{width}, {depth}, {height}]\n"
    mesh = f"[mesh]\ncells = [{cells[0]}, 1, {cells[1]}]\n"
    return room + mesh + FLAT.format(x=width / 2, z=height / 2, depth=depth)


def lid_cavity(reynolds: float, cells: int) -> str:
    return f"""{flat_box(1, 1, (cells, cells))}
[[wall]]
at = [0.5, 0.05, 1]
velocity = [1, 0, 0]
[flow]
model = "navier-stokes"
turbulence = "none"
viscosity = {1 / reynolds}
"""


def cavity_viscosity(rayleigh: float) -> float:
    return math.sqrt(9.81 * 10 * 0.71 / (293.15 * rayleigh))


def heated_cavity(rayleigh: float, cells: int) -> str:
    return f"""{flat_box(1, 1, (cells, cells))}
[[wall]]
at = [0, 0.05, 0.5]
temperature = "25 C"
[[wall]]
at = [1, 0.05, 0.5]
temperature = "15 C"
[flow]
model = "navier-stokes"
turbulence = "none"
viscosity = {cavity_viscosity(rayleigh)}
"""


def tall_cavity() -> str:
    return f"""{flat_box(0.076, 2.18, (36, 150))}
[[wall]]
at = [0, 0.0038, 1]
temperature = "15 C"
[[wall]]
at = [0.076, 0.0038, 1]
temperature = "34.6 C"
[flow]
model = "navier-stokes"
temperature = "24.8 C"
"""


def annex20(size: float, flat: bool = False, half: bool = False) -> str:
    """The benchmark is flat; the room itself is 3 m wide. The half ends in a plane of symmetry."""
    width = 1.5 if half else 3
    mirror = "[[wall]]\nat = [4.5, 1.5, 1.5]\nslip = true\n" if half else ""
    cells = f"cells = [{round(9 / size)}, 1, {round(3 / size)}]" + FLAT.format(x=4, z=1.5, depth=3)
    return f"""[room]
box = [9, {width}, 3]
[mesh]
{cells if flat else f"size = {size}"}
[[vent]]
kind = "inflow"
at = [0, {width / 2}, 2.916]
size = [{width}, 0.168]
flow = {0.455 * width * 0.168}
intensity = 0.04
mixing_length = {0.09**0.75 * 0.0168}
[[vent]]
kind = "outflow"
at = [9, {width / 2}, 0.24]
size = [{width}, 0.48]
[flow]
model = "navier-stokes"
{mirror}"""


def hydrogen(size: float, as_jet: bool) -> str:
    """A leak of 0.2 g/s in a room with 20 air changes an hour."""
    jet = 'hole = "1 mm"\npressure = "3.07 bar"\ndirection = [0, 0, 1]'
    leak = jet if as_jet else 'rate = "0.2 g/s"'
    return f"""[room]
box = [4, 3, 2.5]
[mesh]
size = {size}
[[vent]]
kind = "inflow"
at = [0, 1.5, 0.4]
size = [1, 0.5]
flow = "600 m3/h"
[[vent]]
kind = "outflow"
at = [4, 1.5, 2.2]
size = [1, 0.5]
[flow]
model = "navier-stokes"
[gas]
name = "hydrogen"
[transport]
stationary = true
[[source]]
at = [2, 1.5, 0.8]
{leak}
"""


HELIUM = {  # the release's height, the openings' heights, their side, and their discharge
    "LC_ULV": (0.21, (0.05, 0.7), 0.0215, 0.67),
    "LC_SSV": (0.21, (0.375,), 0.024, 0.66),
    "UC_SLV": (0.725, (0.375,), 0.0305, 0.63),
}


def helium(name: str, hours: float, size: float | None = None) -> str:
    """NIST's quarter-scale garage, on the default grid unless a `size` is given."""
    mesh = f"[mesh]\nsize = {size}\n" if size else ""
    height, openings, side, discharge = HELIUM[name]
    vents = "".join(
        f'[[vent]]\nkind = "opening"\nat = [0, 0.75, {z}]\nsize = [{side}, {side}]\n'
        f"discharge = {discharge}\n"
        for z in openings
    )
    return f"""[room]
box = [1.5, 1.5, 0.75]
{vents}{mesh}[flow]
model = "navier-stokes"
start = "rest"
temperature = "21 C"
[gas]
name = "helium"
[[source]]
at = [0.75, 0.75, {height}]
rate = "14.92 L/min"
spread = 0.016
stop = 3600
[transport]
duration = "{hours} h"
step = 60
"""


def bartak(size: float, half: bool = False) -> str:
    """The half ends in a plane of symmetry through the jet, which keeps that from swinging."""
    share, y = (0.5, 1.725) if half else (1, 1.8)
    mirror = "[[wall]]\nat = [2.1, 1.8, 1.5]\nslip = true\n" if half else ""
    return f"""[room]
box = [4.2, {3.6 * share}, 3]
[mesh]
size = {size}
[[vent]]
kind = "inflow"
at = [0, {y}, 2.15]
size = [{0.3 * share}, 0.2]
flow = {0.1008 * share}
intensity = 0.14
mixing_length = 0.0168
[[vent]]
kind = "outflow"
at = [3.9, {y}, 3]
size = [0.2, {0.3 * share}]
[flow]
model = "navier-stokes"
{mirror}"""
