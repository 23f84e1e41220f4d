"""What two builds are compared on. Each job is commands that run in a folder of the examples."""

import shlex
from dataclasses import dataclass, field

ROOM = """format = 1
room.box = [3, 2, 2]
obstacle = [{box = [[1.2, 0, 0], [1.8, 0.9, 0.7]]%s}]
probe = [{name = "desk", at = [1.5, 0.5, 1.1]}]
source = [{at = [2.2, 1, 1], rate = 6e-6}]
vent = [{kind = "inflow", at = [0, 1, 1.75], size = [0.5, 0.5], flow = "200 m3/h"},
        {kind = "%s", at = [3, 1, 0.25], size = [0.5, 0.5]}]
"""
REAL = 'flow.model = "navier-stokes"\nmesh.size = 0.2\n'
STEADY = "transport.stationary = true\n"
MINUTE = "transport = {duration = 60, step = 5}\n"

INPUTS = {
    "potential.toml": ROOM % ("", "outflow") + "mesh.size = 0.3\n" + STEADY,
    "galerkin.toml": ROOM % ("", "outflow") + MINUTE[:-2] + ', scheme = "galerkin"}\n',
    "grid.toml": ROOM % ("", "outflow") + REAL + STEADY,
    "heated.toml": ROOM % (", heat = 60", "opening") + REAL + MINUTE,
    "hydrogen.toml": ROOM % ("", "outflow") + REAL + MINUTE + 'gas.name = "hydrogen"\n',
    "from-rest.toml": ROOM % ("", "outflow") + REAL + MINUTE + 'flow.start = "rest"\n',
    "live.txt": "start live simulation\nwait 3\n",
    "look.txt": "wait 0\n",
    "load.txt": "load\n",
}


@dataclass
class Job:
    """`make` writes to the folder `made`. `reopen` reads that, and writes to `opened`."""

    name: str
    make: str
    reopen: list[str] = field(default_factory=list)

    @staticmethod
    def words(command):
        return shlex.split(command)


def run_job(case, options=""):
    return Job(
        f"{case} {options}".strip(),
        f"run {case} {options} --out made",
        ["play look.txt --open made --out opened"],
    )


def all_jobs(examples):
    cases = sorted(
        path.name for path in examples.glob("*.toml") if path.stem not in ("cube", "plaza")
    )
    cases += [name for name in INPUTS if name.endswith(".toml")]
    foam = "--engine openfoam --ranks 1 --iterations 60"
    vary = '--vary "vent.1.flow=100..300:12 m3/h" --threads 1'
    return [
        *map(run_job, cases),
        *(run_job(case, foam) for case in ("grid.toml", "heated.toml", "cube.toml")),
        run_job("office.ply"),
        run_job("potential.toml", "--check-mesh"),
        Job("room", "room office.ply --json --plan made/plan.svg"),
        Job("export .msh", "export potential.toml --mesh made/room.msh"),
        Job("export .xdmf", "export potential.toml --mesh made/room.xdmf"),
        Job("export OpenFOAM", "export heated.toml --openfoam made"),
        Job(
            "tour.txt",
            "play tour.txt --scan office.ply --out made",
            ["run made/saved-1.toml --summary-only --out opened", "play load.txt --out made"],
        ),
        Job("ksyta-waves.txt", "play ksyta-waves.txt --scan office.ply --out made"),
        Job("live", "play live.txt --open grid.toml --out made"),
        Job(
            "optimize",
            "optimize potential.toml --no-confirm --spacing 0.5 --out made",
            ["run made/case.toml --summary-only --out opened"],
        ),
        Job(
            "sweep",
            f"sweep potential.toml {vary} --out made/sweep.csv",
            [
                f"sweep potential.toml {vary} --out made/sweep.csv",
                "predict made/sweep.csv --target gas.mean_ppm --at vent.1.flow=150",
            ],
        ),
        Job(
            "surrogate",
            "predict measured.csv --target age --save made/model.json",
            ["predict made/model.json --at flow=150"],
        ),
    ]


def write_inputs(folder):
    rows = "".join(f"{flow},{43200 / flow:.2f}\n" for flow in range(100, 300, 10))
    for name, text in (INPUTS | {"measured.csv": "flow,age\n" + rows}).items():
        (folder / name).write_text(text)
