"""The time in which Airlens reaches simpleFoam's error in each measured room, on one thread each.

Both solve steady k-epsilon. The peer has half of each room. Airlens has all of Annex 20, and half
of Bartak's room, whose whole jet swings. It must find out for itself when it is within 0.5% of its
steady state. The peer is told: a first, long run finds its steady state, and the timed run stops as
soon as it is that close. A coarse grid can be right by luck, so the grid that counts is the
coarsest from which no finer one is worse than the peer.
"""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

import cases
import foam_case
from foam_solver import Foam
from measured import DATA, Annex20Speeds, Array, BartakAges, rms
from program import Build
from repeats import rounds
from table import Table, Target, duration, number

SETTLED = 0.005  # of the velocity, in the 2-norm
WINDOW = 25  # iterations between two looks, as in Airlens
SIZES = 0.1, 0.125, 0.15, 0.2, 0.25, 0.3  # m


@dataclass(frozen=True)
class Study:
    name: str
    room: foam_case.Room
    most_iterations: int
    measured: Annex20Speeds | BartakAges
    case: Callable[[float], str]
    # The values in the measurements' own scale: at a probe, and of an iteration at the points.
    ours: Callable[[Any], float]
    theirs: Callable[[Foam, int, Array], Array]


def studies() -> list[Study]:
    speeds, ages = Annex20Speeds(), BartakAges()
    return [
        Study(
            "Annex 20",
            foam_case.ANNEX20,
            1500,
            speeds,
            cases.annex20,
            lambda probe: probe["velocity_m_s"][0] / speeds.INLET,
            lambda foam, iteration, points: foam.sample(iteration, "U", points) / speeds.INLET,
        ),
        Study(
            "Bartak's room",
            foam_case.BARTAK,
            900,
            ages,
            lambda size: cases.bartak(size, half=True),
            lambda probe: probe["age_s"] / ages.NOMINAL,
            lambda foam, iteration, points: foam.age(iteration, points) / ages.NOMINAL,
        ),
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


def measure_study(build: Build, table: Table, study: Study, foam: Foam) -> None:
    table.begin(
        f"{study.name}: Airlens and simpleFoam {foam.version}, one thread each",
        *("program", "cells", "iterations", "error", "time", "gain"),
    )
    foam.iterate(study.most_iterations, save_every=WINDOW)
    stop = settled_at(foam, study.most_iterations)
    table.require(stop is not None, "simpleFoam converges")
    if stop is None:
        return
    seconds = foam.iterate(stop, save_every=stop)
    points = study.measured.points
    theirs = study.theirs(foam, stop, points)
    error = study.measured.error(theirs)
    cells = number(len(foam.read(stop, "U")))
    table.row("simpleFoam", cells, number(stop), number(error), duration(seconds), "")
    rows = []
    for size in SIZES:
        runs = [build.run(study.case(size) + cases.probes(points)) for _ in rounds(budget=5)]
        summary = runs[0].summary
        ours = np.array([study.ours(summary["probes"][str(k)]) for k in range(len(points))])
        own_error = study.measured.error(ours)
        time = median(run.seconds("mesh", "flow") for run in runs)
        counts = number(runs[0].nodes), number(summary["flow"]["iterations"])
        shown = f"Airlens, {size} m", *counts, number(own_error), duration(time)
        table.row(*shown, number(seconds / time))
        rows.append((own_error, time))
        if size == SIZES[0]:
            table.require(rms(ours - theirs) < 0.1, "the two programs agree")
    reached = [time for _, time in takewhile(lambda row: row[0] <= error, rows)]
    title = "Airlens, at the peer's error", "", "", "", ""
    if reached:
        table.aim(*title, value=seconds / min(reached), target=Target(least=20))
    else:
        table.row(*title, "**not reached** on the finest grid")


def measure(build: Build, table: Table) -> None:
    if not (DATA / "validation").is_dir():
        print(f"\nSkipped OpenFOAM: the measurements are not in {DATA / 'validation'}")
        return
    for study in studies():
        with tempfile.TemporaryDirectory() as folder:
            measure_study(build, table, study, Foam(Path(folder), study.room))
