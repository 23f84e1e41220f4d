"""One direction of the wind round the low building, beside simpleFoam, and how its cost grows."""

import json
import tempfile
from pathlib import Path

import cases
import outdoors
from program import Build, Run, execute
from table import Table, Target, duration, number

SIZES = 8, 6, 4, 3, 2  # m, of the coarsest cells; the last is the default


def solve(
    build: Build, tunnel: outdoors.LowBuilding, size: float, *options: str
) -> tuple[Run, float]:
    """The run, and its error at the taps."""
    with tempfile.TemporaryDirectory() as folder:
        case = Path(folder, "case.toml")
        case.write_text(f"{tunnel.case}[mesh]\nsize = {size}\n{cases.probes(tunnel.points)}")
        common = "--out", folder, "--threads", "1", "--summary-only"
        process = execute([build.program(), "run", case, *common, *options])
        summary = json.loads(Path(folder, "summary.json").read_text())
    probes = [summary["probes"][str(n)] for n in range(len(tunnel.points))]
    return Run(summary, process.megabytes), tunnel.error(probes)


def compare(build: Build, table: Table, tunnel: outdoors.LowBuilding) -> None:
    table.begin(
        "The wind round the low building: the flow alone, on one core, one run each",
        *("cells", "RMS error in cp", "time", "simpleFoam's error", "its time", "ratio"),
    )
    own, peer = [], []
    for size in SIZES:
        own.append(solve(build, tunnel, size))
        peer.append(solve(build, tunnel, size, "--engine", "openfoam", "--ranks", "1"))
        times = [run.seconds("flow") for run, _ in (own[-1], peer[-1])]
        table.row(
            number(own[-1][0].nodes),
            *(number(own[-1][1]), duration(times[0]), number(peer[-1][1]), duration(times[1])),
            number(times[1] / times[0]),
        )
    table.begin(
        "The quickest of those runs within an error",
        *("error", "time", "simpleFoam's time", "ratio"),
    )
    for error in sorted({0.2, min(error for _, error in peer)}):
        times = [
            min((run.seconds("flow") for run, e in runs if e <= error), default=0)
            for runs in (own, peer)
        ]
        if all(times):
            table.aim(
                number(error),
                *map(duration, times),
                value=times[1] / times[0],
                target=Target(least=15),
            )


def scale(build: Build, table: Table, tunnel: outdoors.LowBuilding) -> None:
    table.begin(
        "The built-in wind on ten times the cells",
        *("cells", "an iteration", "cells", "an iteration", "ratio, for just ten times"),
    )
    runs = [solve(build, tunnel, size)[0] for size in (3, 0.93)]
    each = [run.seconds("flow") / run.summary["flow"]["iterations"] for run in runs]
    table.aim(
        *(number(runs[0].nodes), duration(each[0]), number(runs[1].nodes), duration(each[1])),
        value=10 * each[1] / each[0] * runs[0].nodes / runs[1].nodes,
        target=Target(most=13),
    )


def measure(build: Build, table: Table) -> None:
    with tempfile.TemporaryDirectory() as folder:
        tunnel = outdoors.LowBuilding(folder)
        compare(build, table, tunnel)
        scale(build, table, tunnel)
