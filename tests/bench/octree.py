"""How the time to mesh the air round the cube, and write it for OpenFOAM, grows with its cells."""

import re
import shutil
import tempfile
from pathlib import Path

from program import Build, execute
from table import Table, Target, duration, memory, number

SIZES = 1.5, 0.85, 0.54, 0.4  # m, of the coarsest cells


def measure(build: Build, table: Table) -> None:
    table.begin(
        "The octree round the cube: `export --openfoam`, one run each",
        *("cells", "time", "peak memory", "µs a cell", "over the first"),
    )
    first = None
    for size in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            shutil.copy(build.folder / "examples/cube.stl", folder)
            case = Path(folder, "cube.toml")
            example = (build.folder / "examples/cube.toml").read_text()
            case.write_text(f"{example}\n[mesh]\nsize = {size}\n")
            run = execute([build.program(), "export", case, "--openfoam", Path(folder, "case")])
        cells = int(re.findall(r"(\d+) cells", run.output)[0])
        each = 1e6 * run.seconds / cells
        first = first or each
        cost = number(cells), duration(run.seconds), memory(run.megabytes), number(each)
        table.aim(*cost, value=each / first, target=Target(most=1.3))
    table.require(cells >= 5_000_000, "the largest mesh has five million cells")
