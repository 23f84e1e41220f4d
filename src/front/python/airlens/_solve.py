"""The ways to a Result."""

from __future__ import annotations

import operator
import os
from collections.abc import Mapping

from ._case_text import CaseText
from ._errors import InputError
from ._native import Handle, Path, Progress, c_path, c_text, run
from ._result import Result


def thread_count(threads: int | None) -> int:
    if threads is None:
        return 0
    if operator.index(threads) < 1:
        raise InputError("threads: give at least 1, or None for one on each core")
    return min(operator.index(threads), 2**31)  # ctypes would let it wrap round.


def solve(
    case: Path | Mapping[str, object],
    *,
    folder: Path | None = None,
    engine: str = "built-in",
    threads: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """Solves a case as `airlens run` does, and writes no file.

    case: a case file, a scan, or a dict with the keys of a case file. None leaves a key out.
    folder: where a dict's relative paths start; by default the working folder.
    engine: "built-in" or "openfoam".
    threads: by default one for each core. No figure depends on it.
    progress: is called in this thread with a stage's name and its fraction done, from 0 to 1.
        If it raises, the solve stops, as it does for Ctrl+C.

    Raises InputError for a fault in the case, and Error if a sound case cannot be solved.
    """
    slot = Handle("slot")
    options = c_text("engine", engine), thread_count(threads)
    if isinstance(case, (str, os.PathLike)):
        if folder is not None:
            raise InputError("folder: a case file's paths start from its own folder; leave it out")
        run("solve", slot, c_path(case), None, *options, progress=progress)
        return Result(slot)
    if not isinstance(case, Mapping):
        raise TypeError(f"case: give a path or a dict, not {type(case).__name__}")
    text = CaseText(case)
    start = c_path("" if folder is None else folder)
    try:
        run("solve", slot, start, text.encode(), *options, progress=progress)
    except InputError as error:
        error.args = (text.explain(str(error)),)
        raise
    return Result(slot)


def load(folder: Path, *, progress: Progress | None = None) -> Result:
    """Opens the folder that `airlens run` or Result.write() left, and solves nothing."""
    slot = Handle("slot")
    run("load", slot, c_path(folder), progress=progress)
    return Result(slot)
