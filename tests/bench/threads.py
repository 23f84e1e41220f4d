"""The gain from a second thread, which must change no figure."""

from statistics import median

import cases
import two_discs
from program import Build, Run
from repeats import rounds
from table import Table, Target, duration, number

NODES = 210_000


def on_one_and_two(build: Build, table: Table, name: str, case: str) -> list[list[Run]]:
    """The runs on one thread, and those on two."""
    runs: list[list[Run]] = [[], []]
    for _ in rounds(budget=20):
        for threads, own in enumerate(runs, 1):
            own.append(build.run(case, threads))
    same = all(run.figures == runs[0][0].figures for own in runs for run in own)
    table.require(same, f"{name}: the same figures on one thread and two")
    return runs


def measure(build: Build, table: Table) -> None:
    size = two_discs.size_for(build, NODES)
    work = {f"the DOLFINx room, `{name}`": two_discs.case(size, name) for name in two_discs.SCHEMES}
    work["half of Bartak's room, steady k-ε"] = cases.bartak(0.1, half=True)
    table.begin(
        "A second thread: the total time, with the age of air",
        *("work", "nodes or cells", "runs", "one thread", "two", "gain"),
    )
    for name, case in work.items():
        runs = on_one_and_two(build, table, name, case)
        one, two = (median(run.seconds("total") for run in own) for own in runs)
        counts = number(runs[0][0].nodes), str(len(runs[0]))
        times = duration(one), duration(two)
        table.aim(name, *counts, *times, value=one / two, target=Target(least=1.7))
