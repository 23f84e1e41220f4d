"""The peak memory of a whole isothermal run on a grid, with its age of air."""

import cases
from program import Build
from table import Table, Target, memory, number


def measure(build: Build, table: Table) -> None:
    small, large = (build.run(cases.bartak(size, half=True), threads=2) for size in (0.1, 0.05))
    table.begin("Memory in half of Bartak's room", "work", "cells", "peak", "bytes a cell")
    for name, run in {"10 cm": small, "5 cm": large}.items():
        each = run.megabytes * 2**20 / run.nodes
        table.row(name, number(run.nodes), memory(run.megabytes), number(each))
    cells, added = large.nodes - small.nodes, large.megabytes - small.megabytes
    shown = "their difference, without the program itself", number(cells), memory(added)
    table.aim(*shown, value=added * 2**20 / cells, target=Target(most=300))
