"""Airlens beside DOLFINx in the room of two_discs.py, on one thread each.

The comparison leans towards the peer: Airlens has at least as many nodes, its step includes a share
of its set-up, and its memory includes the program itself.
"""

import json
import math
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import two_discs
from program import Build, Run, execute
from repeats import rounds
from table import Table, Target, duration, median_of, memory, number

WHOLE_RUN = Target(least=5)


@dataclass(frozen=True)
class Level:
    cells: tuple[int, int, int]  # of the peer's box, nearly cubes
    step: Target | None = None
    memory: Target | None = None

    @property
    def nodes(self) -> int:
        return math.prod(count + 1 for count in self.cells)


LEVELS = [
    Level((16, 13, 8)),
    Level((36, 28, 19), step=Target(least=2)),
    Level((78, 62, 41), step=Target(least=2), memory=Target(least=2)),
]


def run_peer(level: Level) -> Any:
    script = Path(__file__).with_name("dolfinx_solver.py")
    return json.loads(execute([sys.executable, "-B", script, *map(str, level.cells)]).output)


def compare(table: Table, work: str, ours: float, theirs: float, target: Target | None) -> None:
    """A row for two times, in seconds."""
    cells = work, duration(ours), duration(theirs)
    if target:
        table.aim(*cells, value=theirs / ours, target=target)
    else:
        table.row(*cells, number(theirs / ours))


def report_speed(table: Table, level: Level, scheme: str, ours: list[Run], peer: list[Any]) -> None:
    def our(*stages: str) -> float:
        return median(run.seconds(*stages) for run in ours)

    def their(*stages: str) -> float:
        return float(median(sum(run["seconds"][stage] for stage in stages) for run in peer))

    galerkin = scheme == "galerkin"
    if galerkin:  # These stages are the same for both schemes.
        for stage in ("mesh", "flow"):
            compare(table, stage, our(stage), their(stage), None)
        table.row("age of air, not in the whole run", duration(our("age")), "not solved", "")
    whole = our("mesh", "flow", "transport"), their("mesh", "flow", "set_up", "steps")
    compare(table, f"`{scheme}`: whole run", *whole, WHOLE_RUN)
    step = our("transport") / two_discs.STEPS, their("steps") / two_discs.STEPS
    compare(table, f"`{scheme}`: one step", *step, level.step if galerkin else None)
    if level.memory:
        used = median(run.megabytes for run in ours)
        added = median(run["added_megabytes"] for run in peer)
        cells = f"`{scheme}`: peak memory", memory(used), f"{memory(added)} over start-up"
        table.aim(*cells, value=added / used, target=level.memory)


def measure_level(build: Build, table: Table, level: Level) -> None:
    size = two_discs.size_for(build, level.nodes)
    ours: dict[str, list[Run]] = {scheme: [] for scheme in two_discs.SCHEMES}
    peer = []
    for _ in rounds(budget=10, least=3):
        peer.append(run_peer(level))
        for scheme, runs in ours.items():
            runs.append(build.run(two_discs.case(size, scheme)))
    table.begin(
        f"Airlens on {ours['galerkin'][0].nodes:,} nodes (size {size:.4f} m) and DOLFINx "
        f"{peer[0]['version']} on {peer[0]['nodes']:,}, one thread each, {median_of(len(peer))}",
        *("work", "Airlens", "DOLFINx", "gain, or relative difference"),
    )
    for scheme, runs in ours.items():
        report_speed(table, level, scheme, runs, peer)
    for scheme, runs in ours.items():
        for name, a, b in zip(two_discs.ANSWERS, two_discs.answers(runs[0]), peer[0]["answers"]):
            cells = f"`{scheme}`: {name}", number(a), number(b)
            table.check(*cells, error=a / b - 1, tolerance=two_discs.tolerance(size))


def measure(build: Build, table: Table) -> None:
    for level in LEVELS:
        measure_level(build, table, level)
