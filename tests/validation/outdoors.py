"""Cases in the wind, and what they are held against."""

import math
from dataclasses import dataclass
from pathlib import Path

from measured import column, rms, table

# Wang (2021), appendix C, grid 40: the static pressure up the windward wall, over the roof and down
# the leeward wall, every 0.25 m.
WANG_PRESSURES = (
    "4.46 4.40 4.16 4.22 1.67 3.76 4.16 4.49 4.72 4.87 5.20 5.54 5.70 6.03 6.36 6.52 6.84 7.13 "
    "7.27 7.50 7.66 7.67 7.35 5.37 -3.63 -8.93 -8.08 -7.43 -6.99 -6.00 -5.12 -4.74 -4.12 -3.63 "
    "-3.43 -3.09 -2.95 -2.71 -2.51 -2.43 -2.28 -2.16 -2.11 -2.02 -1.94 -1.90 -1.85 -1.81 -1.78 "
    "-1.91 -1.96 -2.09 -0.90 -1.89 -1.99 -1.99 -1.98 -1.92 -1.89 -1.81 -1.72 -1.67 -1.58 -1.53 "
    "-1.43 -1.34 -1.25 -1.21 -1.15 -1.14 -1.17 -1.27 -1.29"
)


def block(folder, low, high):
    """A case's [room], for a box that is written to `folder`."""
    corners = [
        (x, y, z) for z in (low[2], high[2]) for y in (low[1], high[1]) for x in (low[0], high[0])
    ]
    faces = "1 3 4 2", "5 6 8 7", "1 2 6 5", "3 7 8 4", "1 5 7 3", "2 4 8 6"
    path = Path(folder, f"block-{high[0]}-{high[2]}.obj")
    lines = [f"v {x} {y} {z}" for x, y, z in corners] + [f"f {face}" for face in faces]
    path.write_text("\n".join(lines) + "\n")
    return f"[room]\nbuildings = '{path}'\n"


class LowBuilding:
    """The taps of the University of Western Ontario's wind tunnel."""

    def __init__(self, folder):
        rows = table("uwo_low_building.csv")
        self.points = list(zip(*(column(rows, f"{axis}_m") for axis in "xyz")))
        self.measured = column(rows, "cp_mean")
        self.case = block(folder, (0, -6.86, 0), (9.14, 6.86, 3.96))
        self.case += "[wind]\nvelocity = [9.144, 0]\nheight = 3.96\nroughness = 0.01\n"

    def error(self, probes):
        return rms([probe["cp"] for probe in probes] - self.measured)


class FarField:
    """Five places near the box's inlet, side and outlet, from head height to four buildings up."""

    def __init__(self, folder, height, width, roughness=0.1):
        half = width / 2
        self.roughness = roughness
        self.case = block(folder, (-half, -half, 0), (half, half, height))
        self.case += f"[wind]\nvelocity = [5, 0]\nroughness = {roughness}\n"
        places = (-4.9, 0), (-4, 4), (0, 4.8), (5, 4.8), (14.9, 4.8)
        self.points = [
            (x * height + math.copysign(half, x), y * height + half * (y > 0), z)
            for x, y in places
            for z in (1.5, 2, 3, 5, 10, height, 4 * height)
        ]

    def error(self, probes):
        per_log = 5 / math.log1p(10 / self.roughness)
        return max(
            abs(math.hypot(*probe["velocity_m_s"]) / per_log / math.log1p(z / self.roughness) - 1)
            for probe, (_, _, z) in zip(probes, self.points)
        )


@dataclass
class Cube:
    """Wang's 6 m cube, with thin walls and an opening in two of them."""

    size: tuple = (0.35, 0.25)
    heights: tuple = (1, 5)
    degrees: float = 0

    def case(self, folder):
        angle = math.radians(self.degrees)
        text = block(folder, (-3, -3, 0), (3, 3, 6))
        text += f"[wind]\nvelocity = [{5 * math.cos(angle)}, {5 * math.sin(angle)}]\n"
        text += "[[space]]\nname = 'room'\nbox = [[-3, -3, 0], [3, 3, 6]]\n"
        for name, x, z in zip(("front", "back"), (-3, 3), self.heights):
            text += f"[[door]]\nname = '{name}'\nat = [{x}, 0, {z}]\nsize = {list(self.size)}\n"
        return text

    def orifice_flow(self, summary):
        """Through two equal orifices with a discharge coefficient of 0.6, in m3/h."""
        drop = abs(summary["facades"]["front"]["cp"] - summary["facades"]["back"]["cp"])
        return 3600 * 0.6 * math.prod(self.size) / math.sqrt(2) * 5 * math.sqrt(drop)

    @staticmethod
    def centreline():
        steps = [n / 4 for n in range(24)]
        front = [(-3, 0, z) for z in steps]
        return front + [(x - 3, 0, 6) for x in steps] + [(3, 0, 6 - z) for z in [*steps, 6]]
