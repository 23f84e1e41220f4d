"""A solve from Python beside `airlens run --summary-only`, each in a new process."""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any

import office
import two_discs
from program import Build
from repeats import rounds
from table import Table, Target, duration, number

SCRIPT = """
import json, sys, time
import airlens
clock, cpu = time.perf_counter(), time.process_time()
summary = airlens.solve(sys.argv[1], threads=int(sys.argv[2])).summary
print(json.dumps([time.perf_counter() - clock, time.process_time() - cpu, summary]))
"""


def timed(build: Build, *command: str | Path) -> tuple[float, str]:
    """Not by `execute`, which would give Python a tuned heap that its users lack."""
    environment = {**os.environ, "PYTHONPATH": str(build.folder / "python")}
    start = time.perf_counter()
    child = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    return time.perf_counter() - start, child.stdout


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def figures(summary: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in summary.items() if key != "seconds"}


def compare(build: Build, table: Table, name: str, case: Path, threads: int) -> None:
    times, cpu_ratios = [], []
    for _ in rounds(budget=15, least=3):
        with tempfile.TemporaryDirectory() as out:
            options = "--out", out, "--threads", str(threads), "--summary-only"
            before = children_cpu()
            command, _ = timed(build, build.program(), "run", case, *options)
            command_cpu = children_cpu() - before
            expected = json.loads(Path(out, "summary.json").read_text())
        process, output = timed(build, sys.executable, "-c", SCRIPT, case, str(threads))
        call, call_cpu, summary = json.loads(output)
        table.require(figures(summary) == figures(expected), f"{name}: the same figures")
        times.append((command, call, process))
        cpu_ratios.append(call_cpu / command_cpu)
    table.aim(
        *(name, str(threads), str(len(times))),
        *(duration(median(own)) for own in zip(*times)),
        number(median(cpu_ratios)),
        value=median(call / command for command, call, _ in times),
        target=Target(most=1.1),
    )


def measure(build: Build, table: Table) -> None:
    table.begin(
        "A solve from Python",
        *("work", "threads", "runs", "command", "solve()", "with Python's start"),
        *("solve() over command: CPU time", "and by the clock"),
    )
    texts = {
        "`galerkin`, 210,000 nodes": two_discs.case(two_discs.size_for(build, 210_000), "galerkin"),
        "`bounded`, 21,000 nodes": two_discs.case(two_discs.size_for(build, 21_000), "bounded"),
        "the office at 10 cm, 60 s of real air": office.office(0.1, 60),
    }
    for name in "flat.toml", "office.toml":
        compare(build, table, f"`{name}`", build.folder / "examples" / name, threads=1)
    with tempfile.TemporaryDirectory() as folder:
        case = Path(folder, "case.toml")
        for name, text in texts.items():
            case.write_text(text)
            for threads in 1, 2:
                compare(build, table, name, case, threads)
