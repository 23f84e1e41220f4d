"""Airlens beside simpleFoam: steady k-epsilon in Bartak's room at 10 cm, on one thread each.

Airlens must find out for itself when it is within 0.5% of its steady state. The peer is told: a
first, long run finds its steady state, and the timed runs stop as soon as they are that close.
"""

import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import numpy as np

import cases
from foam_case import Room
from foam_solver import Foam
from measured import DATA, Array, BartakAges, rms
from program import Build, Run
from repeats import rounds
from table import Table, Target, duration, median_of, number

SETTLED = 0.005  # of the velocity, in the 2-norm
WINDOW = 25  # iterations between two looks, as in Airlens


@dataclass(frozen=True)
class Study:
    name: str
    room: Room
    most_iterations: int
    # For the RMS difference between the programs' ages, as a share of the nominal time. It is
    # under their distance from the measurements, and wider where the jet swings.
    tolerance: float


STUDIES = [
    Study("Half of Bartak's room", Room(half=True), most_iterations=800, tolerance=0.1),
    Study("Bartak's whole room", Room(half=False), most_iterations=2500, tolerance=0.2),
]


def settled_at(foam: Foam, last: int) -> int | None:
    """The first saved iteration near the steady state, if the run came to rest in one."""
    final = foam.read(last, "U")
    distances = {
        iteration: rms(foam.read(iteration, "U") - final) / rms(final)
        for iteration in range(WINDOW, last + 1, WINDOW)
    }
    if any(distances[last - back * WINDOW] > SETTLED / 2 for back in range(1, 7)):
        return None
    return min(iteration for iteration, distance in distances.items() if distance < SETTLED)


def our_state(run: Run) -> str:
    flow = run.summary["flow"]
    state = "not converged" if not flow["converged"] else "converged"
    return f"{flow['iterations']:,}, {state}" + (", damped" if flow["damped"] else "")


def report_ages(table: Table, study: Study, bartak: BartakAges, run: Run, theirs: Array) -> None:
    """`theirs` is in s."""
    ours = np.array([run.summary["probes"][str(k)]["age_s"] for k in range(len(theirs))])
    a, b = (bartak.error(ages / bartak.NOMINAL) for ages in (ours, theirs))
    work = "error in age of air: RMS over the nominal time"
    table.aim(work, number(a), number(b), value=b / a, target=Target(least=1))
    table.check(
        f"age of air at {len(theirs)} points: mean, and RMS difference over the nominal time",
        *(duration(ages.mean()) for ages in (ours, theirs)),
        error=rms(ours - theirs) / bartak.NOMINAL,
        tolerance=study.tolerance,
    )


def measure_study(build: Build, table: Table, study: Study, foam: Foam) -> None:
    bartak = BartakAges()
    case = cases.bartak(0.1, study.room.half, plain=True) + cases.probes(bartak.points)
    last = study.most_iterations
    capped = foam.iterate(last, save_every=WINDOW)
    stop = settled_at(foam, last)
    ours, theirs = [], []
    for _ in rounds(budget=15, least=3 if stop else 1):
        ours.append(build.run(case))
        if stop:
            theirs.append(foam.iterate(stop, save_every=stop))
    table.begin(
        f"{study.name}: Airlens and simpleFoam {foam.version}, one thread each, "
        + median_of(len(ours)),
        *("work", "Airlens", "simpleFoam", "gain, or difference"),
    )
    cells = ours[0].nodes, len(foam.read(last, "U"))
    table.row("cells", *map(number, cells), "")
    table.require(cells[0] == cells[1], f"{study.name}: as many cells in both programs")
    state = f"{stop:,}, converged" if stop else f"{last:,} in one run, not converged"
    table.row("iterations", our_state(ours[0]), state, "")
    a = median(run.seconds("mesh", "flow") for run in ours)
    b = median(theirs) if stop else capped
    times = duration(a), ("" if stop else "> ") + duration(b)
    table.aim("steady flow", *times, value=b / a, target=Target(least=10), lower_bound=not stop)
    # A flow that swings has no one age, so there it is the mean over states of the run's last half.
    states = [stop] if stop else range(last, last // 2, -10 * WINDOW)
    ages = np.mean([foam.age(state, bartak.points) for state in states], axis=0)
    report_ages(table, study, bartak, ours[0], ages)


def measure(build: Build, table: Table) -> None:
    if not (DATA / "validation").is_dir():
        print(f"\nSkipped OpenFOAM: the measurements are not in {DATA / 'validation'}")
        return
    for study in STUDIES:
        with tempfile.TemporaryDirectory() as folder:
            measure_study(build, table, study, Foam(Path(folder), study.room))
