"""Simulated seconds a second in a furnished office of 50 m3, with real air followed from rest."""

from statistics import median

from program import Build
from repeats import rounds
from table import Table, Target, duration, number
from threads import on_one_and_two

# The cell in m, the simulated seconds, and the aim.
LEVELS = [(0.1, 300, Target(least=20)), (0.05, 30, Target(least=1))]

# Two desks, a cupboard, and two seated people, one of whom gives off the CO2 of both.
# The supply is 1 m/s, or 6.5 air changes an hour.
ROOM = """
[room]
box = [5, 4, 2.5]
[[obstacle]]
box = [[1, 0.4, 0.71], [2.6, 1.2, 0.75]]
[[obstacle]]
box = [[2.4, 2.8, 0.71], [4, 3.6, 0.75]]
[[obstacle]]
box = [[4.5, 0.3, 0], [5, 1.5, 2]]
[[obstacle]]
box = [[1.6, 1.3, 0], [2, 1.6, 1.3]]
heat = "80 W"
[[obstacle]]
box = [[3, 2.4, 0], [3.4, 2.7, 1.3]]
heat = "80 W"
[[vent]]
kind = "inflow"
at = [0, 2, 2.15]
size = [0.3, 0.3]
flow = 0.09
temperature = "18 C"
[[vent]]
kind = "outflow"
at = [5, 3, 2.15]
size = [0.3, 0.3]
[gas]
name = "CO2"
background = "420 ppm"
[[source]]
at = [1.8, 1.15, 1.15]
rate = "36 L/h"
[flow]
model = "navier-stokes"
start = "rest"
"""


def office(size: float, span: float) -> str:
    """It has equal cells, as a live simulation has."""
    return f"{ROOM}[mesh]\nsize = {size}\nmax_level = 0\n[transport]\nduration = {span}\nstep = 1\n"


def compare(build: Build, earlier: Build, table: Table) -> None:
    table.begin("That office beside an earlier release", "grid", "threads", "then", "now", "gain")
    for size, span, _ in LEVELS:
        for threads in (1, 2):
            pairs = [
                [each.run(office(size, span), threads) for each in (earlier, build)]
                for _ in rounds(budget=30)
            ]
            then, now = (median(r.seconds("flow", "transport") for r in own) for own in zip(*pairs))
            table.require(pairs[0][0].nodes == pairs[0][1].nodes, "both have the same cells")
            shown = f"{100 * size:g} cm", str(threads), duration(then), duration(now)
            table.aim(*shown, value=then / now, target=Target(least=2.5))


def measure(build: Build, table: Table) -> None:
    table.begin(
        "A furnished office of 50 m³ with a 1 m/s supply, heat and CO2, from rest",
        *("grid", "cells", "threads", "runs", "simulated", "time", "simulated seconds a second"),
    )
    for size, span, target in LEVELS:
        name = f"{100 * size:g} cm"
        case = office(size, span)
        for threads, runs in enumerate(on_one_and_two(build, table, f"office, {name}", case), 1):
            seconds = median(run.seconds("flow", "transport") for run in runs)
            counts = number(runs[0].nodes), str(threads), str(len(runs))
            times = duration(span), duration(seconds)
            table.aim(name, *counts, *times, value=span / seconds, target=target)
        balance = runs[0].summary["gas"]["balance_error"]
        table.require(abs(balance) <= 1e-6, f"office, {name}: the gas balance closes")
    if build.earlier:
        compare(build, build.earlier, table)
