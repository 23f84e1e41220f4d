"""Checks a result folder of the example office, and compares it with another build's.

usage: results.py FOLDER [REFERENCE]
"""

import json
import sys
from pathlib import Path

folder, *references = map(Path, sys.argv[1:])
summary = json.loads((folder / "summary.json").read_text())
assert summary["gas"]["balance_error"] < 1e-6
assert summary["gas"]["mean_ppm"] > 420
assert (folder / "picture.png").stat().st_size > 100_000, "the picture is blank"
assert "<svg" in (folder / "report.html").read_text()

for reference in references:
    theirs = json.loads((reference / "summary.json").read_text())
    figures = ("room", "air_volume_m3"), ("flow", "mean_age_s"), ("gas", "mean_ppm")
    worst = max(abs(summary[part][name] / theirs[part][name] - 1) for part, name in figures)
    print(f"{folder} differs from {reference} by at most {worst:.1e}")
    assert worst < 0.005
