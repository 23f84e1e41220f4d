"""The peak memory of a whole isothermal run on a grid, with its age of air."""

from program import Build
from table import Table, Target, memory, number

# Air comes in through a whole wall, which converges quickly on any grid.
ROOM = """
room.box = [4.2, 3.6, 3]
flow.model = "navier-stokes"
vent = [{kind = "inflow", at = [0, 1.8, 1.5], size = [3.6, 3], flow = 1},
        {kind = "outflow", at = [4.2, 1.8, 1.5], size = [1, 1]}]
"""


def measure(build: Build, table: Table) -> None:
    small, large = (build.run(f"{ROOM}mesh.size = {size}", threads=2) for size in (0.1, 0.05))
    table.begin("Memory of steady k-ε", "work", "cells", "peak", "bytes a cell")
    for name, run in {"10 cm": small, "5 cm": large}.items():
        each = run.megabytes * 2**20 / run.nodes
        table.row(name, number(run.nodes), memory(run.megabytes), number(each))
    cells, added = large.nodes - small.nodes, large.megabytes - small.megabytes
    shown = "their difference, without the program itself", number(cells), memory(added)
    table.aim(*shown, value=added * 2**20 / cells, target=Target(most=300))
