"""Runs clang-tidy on every unit of a finished Ninja build, except those that passed before.

A unit is a module's unity file, or a source that is compiled alone. It is known by the content of
all it includes, its flags, the checks and the linter's version, but not by where the checkout is,
so clones share the cache.
"""

import functools
import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TIDY = "clang-tidy-22"  # Older ones search system headers too, and take three times as long.
# Two misread the expansion of Catch2's CHECK, and a test's constants may be strings.
NOT_IN_TESTS = (
    "--checks=-bugprone-chained-comparison,-bugprone-inc-dec-in-conditions,"
    "-bugprone-throwing-static-initialization"
)
ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "airlens" / "tidy"


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@functools.cache
def digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes().replace(bytes(ROOT), b"")).hexdigest()


def includes_by_source(build: Path) -> dict[Path, list[Path]]:
    """From the compiler's dependency lists, in which the source itself comes first."""
    includes = {}
    for record in output_of("ninja", "-C", str(build), "-t", "deps").strip().split("\n\n"):
        heading, *names = record.splitlines()
        paths = [Path(os.path.normpath(build / name.strip())) for name in names]
        if paths and heading.endswith("(VALID)"):
            includes[paths[0]] = paths
    return includes


def passes(build: Path, source: Path, stamp: Path) -> bool:
    # Clang's own warnings are left to the compiler that builds the project.
    command = [TIDY, "-p", str(build), "--quiet", "--extra-arg=-w", str(source)]
    if source.is_relative_to(build / "tests") or source.is_relative_to(ROOT / "tests"):
        command.append(NOT_IN_TESTS)
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
        return False
    stamp.touch()
    return True


def main(build: Path) -> int:
    CACHE.mkdir(parents=True, exist_ok=True)
    settings = [ROOT / ".clang-tidy", Path(__file__)]
    setup = output_of(TIDY, "--version") + "".join(map(digest, settings))
    includes = includes_by_source(build)
    stamps = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"]).resolve()
        if source.parent.name == "Unity" or not source.is_relative_to(build):
            flags = entry["command"].replace(str(ROOT), "")
            key = setup + flags + "".join(map(digest, includes[source]))
            stamps[source] = CACHE / hashlib.sha256(key.encode()).hexdigest()
    due = [source for source, stamp in stamps.items() if not stamp.exists()]
    print(f"clang-tidy: {len(due)} of {len(stamps)} units have changed", flush=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = list(pool.map(lambda source: passes(build, source, stamps[source]), due))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
