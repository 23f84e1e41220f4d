"""Runs the program on a case's text."""

import json
import subprocess
import tempfile
from pathlib import Path

import cases


class Program:
    def __init__(self, path):
        self.path = path

    def attempt(self, case, *options):
        """The finished process, with its `summary` and probes' `table` if it succeeded."""
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "case.toml").write_text(case)
            command = [self.path, "run", f"{folder}/case.toml", "--out", folder, *options]
            run = subprocess.run(command, capture_output=True, text=True)
            if run.returncode == 0:
                run.summary = json.loads((Path(folder) / "summary.json").read_text())
                table = Path(folder) / "probes.csv"
                run.table = table.read_text() if table.exists() else ""
        return run

    def solve(self, case, points=(), engine="built-in"):
        """The summary, and its probes at `points`."""
        run = self.attempt(case + cases.probes(points), "--summary-only", "--engine", engine)
        if run.returncode != 0:
            raise SystemExit(run.stderr)
        return run.summary, [run.summary["probes"][str(n)] for n in range(len(points))]
