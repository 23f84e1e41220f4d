"""Times Airlens on this machine, beside its peers, and prints Markdown tables.

The exit status is 1 if answers disagree. A missed speed target is printed, and is no failure.
"""

import argparse
import os
import platform
import re
import sys
from collections.abc import Callable
from pathlib import Path

# The measured rooms, and the measures of their errors, are those of the validation.
sys.path.append(str(Path(__file__).resolve().parents[1] / "validation"))

import app  # noqa: E402
import beside_dolfinx  # noqa: E402
import beside_openfoam  # noqa: E402
import beside_simplefoam  # noqa: E402
import buildings  # noqa: E402
import examples  # noqa: E402
import from_python  # noqa: E402
import grid_memory  # noqa: E402
import locate  # noqa: E402
import octree  # noqa: E402
import office  # noqa: E402
import scaling  # noqa: E402
import scans  # noqa: E402
import server  # noqa: E402
import stencils  # noqa: E402
import threads  # noqa: E402
from program import Build  # noqa: E402
from table import Table  # noqa: E402

PARTS: dict[str, Callable[[Build, Table], None]] = {
    "dolfinx": beside_dolfinx.measure,
    "scaling": scaling.measure,
    "buildings": buildings.measure,
    "openfoam": beside_openfoam.measure,
    "wind": beside_simplefoam.measure,
    "octree": octree.measure,
    "memory": grid_memory.measure,
    "stencils": stencils.measure,
    "threads": threads.measure,
    "office": office.measure,
    "locate": locate.measure,
    "drag": app.measure_drag,
    "frames": app.measure_frames,
    "examples": examples.measure,
    "scans": scans.measure,
    "python": from_python.measure,
    "server": server.measure,
}


def hardware() -> str:
    cpu = Path("/proc/cpuinfo").read_text()
    name = re.search(r"^model name\s*: (.+)", cpu, re.MULTILINE)
    vectors = {"avx512f": "AVX-512", "avx2": "AVX2", "asimd": "NEON"}
    widest = [label for flag, label in vectors.items() if flag in cpu.split()][:1]
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    facts = [
        name[1] if name else platform.machine(),
        *widest,
        f"cores: {len(os.sched_getaffinity(0))}",
        f"memory: {gigabytes:.0f} GB",
        f"load at the start: {os.getloadavg()[0]:.1f}",
    ]
    return ", ".join(facts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--beside", type=Path, help="the build folder of an earlier release")
    arguments = parser.parse_intermixed_args()
    for part in arguments.parts:
        if part not in PARTS:
            parser.error(f"there is no part {part!r}; choose from {', '.join(PARTS)}")
    build = Build(arguments.build.resolve(), arguments.beside and Build(arguments.beside.resolve()))
    if not build.program().is_file():
        parser.error(f"there is no program at {build.program()}")
    print(f"Hardware: {hardware()}", flush=True)
    table = Table()
    for part in arguments.parts or PARTS:
        PARTS[part](build, table)
    if table.failures:
        sys.exit("bench: these checks failed:\n  " + "\n  ".join(table.failures))


if __name__ == "__main__":
    main()
