"""Calls the C functions of binding.cpp. ctypes releases the GIL for each."""

from __future__ import annotations

import ctypes
import os
import threading
from collections.abc import Callable
from ctypes import POINTER, byref, c_char_p, c_double, c_size_t, c_uint, c_uint8, c_void_p
from typing import Any, Union

from ._errors import Error, InputError

Path = Union[str, "os.PathLike[str]"]
Progress = Callable[[str, float], object]

POLL_SECONDS = 0.05
# After Ctrl+C. A stage that is slower to notice ends by itself, behind the caller.
GRACE_SECONDS = 0.3

# By the values of Status.
FAILURES: dict[int, type[Exception]] = {1: InputError, 2: Error, 3: MemoryError}
OUT_OF_MEMORY = "out of memory; use a larger mesh size or a smaller scan"

# The type of the result, and then those of the arguments.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "call_new": (c_void_p,),
    "call_free": (None, c_void_p),
    "call_stop": (None, c_void_p),
    "call_report": (c_char_p, c_void_p, POINTER(c_double)),
    "call_text": (c_char_p, c_void_p, c_size_t),
    "call_numbers": (c_void_p, c_void_p, POINTER(c_size_t)),
    "slot_new": (c_void_p,),
    "slot_free": (None, c_void_p),
    "version": (c_uint8, c_void_p),
    "solve": (c_uint8, c_void_p, c_void_p, c_char_p, c_char_p, c_char_p, c_uint),
    "load": (c_uint8, c_void_p, c_void_p, c_char_p),
    "summary": (c_uint8, c_void_p, c_void_p),
    "fields": (c_uint8, c_void_p, c_void_p),
    "times": (c_uint8, c_void_p, c_void_p),
    "points": (c_uint8, c_void_p, c_void_p),
    "volumes": (c_uint8, c_void_p, c_void_p),
    "field": (c_uint8, c_void_p, c_void_p, c_char_p, c_void_p),
    "sample": (c_uint8, c_void_p, c_void_p, c_char_p, c_void_p, c_void_p, c_size_t, c_void_p),
    "html": (c_uint8, c_void_p, c_void_p),
    "write": (c_uint8, c_void_p, c_void_p, c_char_p),
}


def open_binding() -> dict[str, Any]:
    try:
        binding = ctypes.CDLL(os.path.join(os.path.dirname(__file__), "lib/libairlens_binding.so"))
    except OSError as error:
        raise ImportError(
            f"Airlens cannot load its library: {error}. Install the system's packages that the "
            "manual's page library.md lists, or build the wheel on this machine."
        ) from None
    functions = {}
    for name, (result, *arguments) in SIGNATURES.items():
        function = functions[name] = binding[f"airlens_{name}"]
        function.restype, function.argtypes = result, arguments
    return functions


FUNCTIONS = open_binding()


class Handle:
    """Owns a C++ object of the kind "call" or "slot", and stands for it as an argument."""

    _as_parameter_ = c_void_p()

    def __init__(self, kind: str) -> None:
        self._free = FUNCTIONS[f"{kind}_free"]  # The module may be gone before its objects.
        self._as_parameter_ = c_void_p(FUNCTIONS[f"{kind}_new"]())
        if not self._as_parameter_:
            raise MemoryError(OUT_OF_MEMORY)

    def __del__(self) -> None:
        if self._as_parameter_:
            self._free(self._as_parameter_)


class Call(Handle):
    """What one call of the library gives back."""

    def __init__(self) -> None:
        super().__init__("call")

    def texts(self) -> list[str]:
        texts: list[str] = []
        while (text := FUNCTIONS["call_text"](self, len(texts))) is not None:
            texts.append(text.decode(errors="replace"))
        return texts

    def numbers(self) -> tuple[int, int]:
        """The address and the count of doubles that belong to the result."""
        count = c_size_t()
        address = FUNCTIONS["call_numbers"](self, byref(count))
        return address or 0, count.value

    def pass_reports(self, progress: Progress | None) -> None:
        fraction = c_double()
        while stage := FUNCTIONS["call_report"](self, byref(fraction)):
            if progress is not None:
                progress(stage.decode(), fraction.value)

    def check(self, status: int) -> Call:
        if status != 0:
            raise FAILURES[status](*self.texts()[:1] or [OUT_OF_MEMORY])
        return self


def ask(name: str, *arguments: object) -> Call:
    """For calls that are over in a moment."""
    call = Call()
    return call.check(FUNCTIONS[name](call, *arguments))


def run(name: str, *arguments: object, progress: Progress | None = None) -> Call:
    """For long calls. They get a thread, so that this one is free for signals and `progress`."""
    if progress is not None and not callable(progress):
        raise TypeError("progress: give a function of a stage and a fraction")
    call = Call()
    ended = threading.Event()
    statuses: list[int] = []

    def work() -> None:
        try:
            statuses.append(FUNCTIONS[name](call, *arguments))
        finally:
            ended.set()

    try:
        # As no daemon, it is waited for before the library's own objects are destroyed.
        threading.Thread(target=work, name="airlens", daemon=False).start()
        while not ended.wait(POLL_SECONDS):
            call.pass_reports(progress)
    except BaseException:
        FUNCTIONS["call_stop"](call)
        ended.wait(GRACE_SECONDS)
        raise
    call.pass_reports(progress)
    return call.check(statuses[0])


def c_text(name: str, text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"{name}: give a string, not {type(text).__name__}")
    return text.replace("\0", "?").encode(errors="replace")


def c_path(path: Path) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise InputError(f"the path {path!r} has a zero byte; remove it")
    return encoded
