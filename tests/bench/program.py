"""Runs Airlens and other programs, and measures them."""

import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Process:
    output: str
    seconds: float  # by the wall clock, from start to exit
    megabytes: float  # peak resident memory


def execute(command: Sequence[str | Path], environment: Mapping[str, str] | None = None) -> Process:
    """Ends the benchmark if the command fails."""
    with tempfile.NamedTemporaryFile("r") as memory:
        # A child's peak memory starts from its parent's, so the parent is GNU time, which is small.
        timed = ["time", "--format=%M", f"--output={memory.name}", *command]
        # Airlens takes huge pages for its heap, so the peers get them too.
        tuned = {**(environment or os.environ), "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
        is_peer = not Path(command[0]).name.startswith("airlens")
        start = time.perf_counter()
        child = subprocess.run(
            timed, env=tuned if is_peer else environment, capture_output=True, text=True
        )
        seconds = time.perf_counter() - start
        if child.returncode != 0:
            sys.exit(f"{child.stderr}bench: this failed: {shlex.join(map(str, command))}")
        return Process(child.stdout, seconds, int(memory.read()) / 1024)


@dataclass(frozen=True)
class Run:
    summary: dict[str, Any]
    megabytes: float

    def seconds(self, *stages: str) -> float:
        return float(sum(self.summary["seconds"][stage] for stage in stages))

    @property
    def nodes(self) -> int:
        """On a grid, its cells."""
        return int(self.summary["mesh"]["nodes"])

    @property
    def figures(self) -> dict[str, Any]:
        """All of the summary that does not depend on the machine's speed."""
        return {key: value for key, value in self.summary.items() if key != "seconds"}


@dataclass(frozen=True)
class Build:
    folder: Path
    earlier: "Build | None" = None  # to compare with

    def program(self, name: str = "airlens") -> Path:
        return self.folder / "bin" / name

    def run_file(self, case: Path, threads: int = 1) -> Run:
        with tempfile.TemporaryDirectory() as out:
            options = ["--out", out, "--threads", str(threads), "--summary-only"]
            process = execute([self.program(), "run", case, *options])
            return Run(json.loads(Path(out, "summary.json").read_text()), process.megabytes)

    def run(self, case: str, threads: int = 1) -> Run:
        """`case` is the text of a case file."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "case.toml")
            path.write_text(case)
            return self.run_file(path, threads)
