"""The measured rooms as OpenFOAM cases: steady k-epsilon with wall functions, for simpleFoam.

Each is half the room, up to its plane of symmetry. The mesh is one block, graded towards the vents
and walls, with the vents' rims on faces.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from measured import Array

VISCOSITY = 1.506e-5  # m2/s, of air at 20 C
SCHMIDT = 0.7  # turbulent, as in Airlens

FREE = "zeroGradient"

# Of the limited second-order schemes for U, this one settles soonest. With limitedLinearV or
# vanLeerV the jet swings even in half the room.
SCHEMES = """
ddtSchemes { default steadyState; }
gradSchemes { default Gauss linear; grad(age) cellLimited Gauss linear 1; }
interpolationSchemes { default linear; }
snGradSchemes { default orthogonal; }
laplacianSchemes { default Gauss linear orthogonal; }
divSchemes {
  div(phi,U) bounded Gauss linearUpwindV grad(U);
  div(phi,k) bounded Gauss upwind;
  div(phi,epsilon) bounded Gauss upwind;
  div(phi,age) bounded Gauss linearUpwind grad(age);
  div((nuEff*dev2(T(grad(U))))) Gauss linear;
}
"""

# SIMPLEC. Relaxation factors above 0.9 make it swing, and tighter inner solves only cost time.
SOLUTION = """
solvers {
  p { solver GAMG; smoother GaussSeidel; tolerance 0; relTol 0.3; }
  "(U|k|epsilon)" { solver smoothSolver; smoother symGaussSeidel; tolerance 0; relTol 0.3; }
  age { solver PBiCGStab; preconditioner DILU; tolerance 1e-6; relTol 0.01; }
}
SIMPLE { consistent yes; }
relaxationFactors { equations { U 0.9; "(k|epsilon)" 0.9; } }
"""

# For `simpleFoam -postProcess`: a tracer released everywhere at one unit a second.
AGE = """
functions {
  age {
    type scalarTransport; libs ("libsolverFunctionObjects.so"); field age; nCorr 60;
    alphaD 1; alphaDt %g;
    fvOptions {
      clock {
        type scalarSemiImplicitSource; selectionMode all; volumeMode specific;
        injectionRateSuSp { age (1 0); }
      }
    }
  }
  save {
    type writeObjects; libs ("libutilityFunctionObjects.so"); objects (age); writeOption anyWrite;
  }
}
""" % (
    1 / SCHMIDT
)


Box = tuple[tuple[float, float, float], tuple[float, float, float]]


@dataclass(frozen=True)
class Room:
    """Lengths are in m."""

    cells: tuple[dict[float, float], ...]  # along each axis, the size of the cells at some places
    inlet: Box
    outlet: Box
    speed: float  # m/s at the inlet
    intensity: float
    mixing_length: float

    def stretches(self) -> list[list[tuple[float, int, float]]]:
        """For each axis, each stretch's length, its cells, and its last cell over its first."""
        return [
            [
                (b - a, max(1, round((b - a) / math.sqrt(first * last))), last / first)
                for (a, first), (b, last) in pairwise(axis.items())
            ]
            for axis in self.cells
        ]

    def widths(self) -> list[Array]:
        """Of the cells along each axis. Cells are numbered with x fastest."""

        def graded(length: float, cells: int, ratio: float) -> Array:
            sizes = np.geomspace(1, ratio, cells)
            return np.asarray(length * sizes / sizes.sum())

        return [np.concatenate([graded(*part) for part in axis]) for axis in self.stretches()]


BARTAK = Room(
    (
        {0: 0.05, 2.2: 0.16, 3.8: 0.08, 4: 0.07, 4.2: 0.07},
        {0: 0.15, 0.8: 0.2, 1.65: 0.04, 1.8: 0.04},
        {0: 0.12, 1: 0.2, 2.05: 0.035, 2.25: 0.035, 2.7: 0.1, 3: 0.07},
    ),
    inlet=((0, 1.65, 2.05), (0, 1.8, 2.25)),
    outlet=((3.8, 1.65, 3), (4, 1.8, 3)),
    speed=1.68,
    intensity=0.14,
    mixing_length=0.0168,
)
ANNEX20 = Room(
    (
        {0: 0.06, 4.5: 0.2, 9: 0.06},
        {0: 0.1, 1.5: 0.25},
        {0: 0.06, 0.48: 0.08, 1.6: 0.16, 2.832: 0.034, 3: 0.034},
    ),
    inlet=((0, 0, 2.832), (0, 1.5, 3)),
    outlet=((9, 0, 0), (9, 1.5, 0.48)),
    speed=0.455,
    intensity=0.04,
    mixing_length=0.09**0.75 * 0.0168,
)


def words(*values: object) -> str:
    return "(" + " ".join(map(str, values)) + ")"


def block_mesh(room: Room) -> str:
    x, y, z = (max(axis) for axis in room.cells)
    corners = [words(a, b, c) for c in (0, z) for a, b in ((0, 0), (x, 0), (x, y), (0, y))]
    counts = words(*map(len, room.widths()))
    grading = words(*(words(*(words(*part) for part in axis)) for axis in room.stretches()))
    return f"""
vertices {words(*corners)};
blocks (hex (0 1 2 3 4 5 6 7) {counts} simpleGrading {grading});
boundary (mirror {{ type symmetryPlane; faces ((3 7 6 2)); }});
defaultPatch {{ name walls; type wall; }}
"""


def vent_dictionaries(room: Room) -> dict[str, str]:
    """These cut the vents out of the walls."""
    boxes = {
        name: f"{words(*np.subtract(low, 0.001))} {words(*np.add(high, 0.001))}"
        for name, (low, high) in {"inlet": room.inlet, "outlet": room.outlet}.items()
    }
    sets = [
        f"{{ name {name}; type faceSet; action new; source boxToFace; box {box}; }}"
        for name, box in boxes.items()
    ]
    patches = [
        f"{{ name {name}; patchInfo {{ type patch; }} constructFrom set; set {name}; }}"
        for name in boxes
    ]
    return {
        "system/topoSetDict": f"actions {words(*sets)};",
        "system/createPatchDict": f"pointSync false; patches {words(*patches)};",
    }


def field(dimensions: str, start: object, inlet: object, outlet: str, walls: str) -> str:
    """`inlet` is the value there, if it is fixed; `outlet` and `walls` are types of condition."""
    at_inlet = FREE if inlet is None else f"fixedValue; value uniform {inlet}"
    return f"""
dimensions [{dimensions} 0 0 0 0];
internalField uniform {start};
boundaryField {{
  inlet {{ type {at_inlet}; }}
  outlet {{ type {outlet}; value $internalField; }}
  walls {{ type {walls}; value $internalField; }}
  mirror {{ type symmetryPlane; }}
}}
"""


def write(case: Path, name: str, text: str, kind: str = "dictionary") -> None:
    path = case / name
    path.parent.mkdir(parents=True, exist_ok=True)
    header = f"FoamFile {{ version 2.0; format ascii; class {kind}; object {path.name}; }}\n"
    path.write_text(header + text)


def write_control(case: Path, iterations: int, interval: int) -> None:
    """The fields are saved every `interval` iterations."""
    text = f"""
startFrom startTime; startTime 0; stopAt endTime; endTime {iterations}; deltaT 1;
writeControl timeStep; writeInterval {interval}; writeFormat binary; runTimeModifiable false;
"""
    write(case, "system/controlDict", text)


def write_first_age(case: Path, iteration: int) -> None:
    write(case, f"{iteration}/age", field("0 0 1", 0, 0, FREE, FREE), "volScalarField")


def write_case(case: Path, room: Room) -> None:
    dictionaries = {
        "system/blockMeshDict": block_mesh(room),
        **vent_dictionaries(room),
        "system/fvSchemes": SCHEMES,
        "system/fvSolution": SOLUTION,
        "system/age": AGE,
        "constant/transportProperties": f"transportModel Newtonian; nu {VISCOSITY};",
        "constant/turbulenceProperties": (
            "simulationType RAS; RAS { RASModel kEpsilon; turbulence on; }"
        ),
    }
    k = 1.5 * (room.intensity * room.speed) ** 2
    epsilon = 0.09**0.75 * k**1.5 / room.mixing_length
    scalars = {
        "p": field("0 2 -2", 0, None, "fixedValue", FREE),
        "k": field("0 2 -2", k, k, FREE, "kqRWallFunction"),
        "epsilon": field("0 2 -3", epsilon, epsilon, FREE, "epsilonWallFunction"),
        "nut": field("0 2 -1", 0, None, "calculated", "nutkWallFunction"),
    }
    for name, text in dictionaries.items():
        write(case, name, text)
    for name, text in scalars.items():
        write(case, f"0/{name}", text, "volScalarField")
    velocity = field("0 1 -1", words(0, 0, 0), words(room.speed, 0, 0), FREE, "noSlip")
    write(case, "0/U", velocity, "volVectorField")
    write_control(case, 1, 1)
