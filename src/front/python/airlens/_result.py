"""A result: its figures, its fields as NumPy arrays, and its picture."""

from __future__ import annotations

import ctypes
import json
import math
import sys
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn

from ._errors import InputError
from ._native import Call, Handle, Path, Progress, ask, c_path, c_text, run

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import ArrayLike, NDArray

POINTS_AT_ONCE = 20_000  # Ctrl+C is heard between such batches.


def numpy() -> Any:
    try:
        import numpy
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            "Airlens needs NumPy for fields and samples; install it with `pip install numpy`",
            name="numpy",
        ) from error
    return numpy


class View:
    """Lends NumPy a result's memory, and keeps that result alive."""

    def __init__(self, slot: Handle, call: Call, components: int) -> None:
        address, count = call.numbers()
        self._slot = slot
        self.__array_interface__ = {
            "version": 3,
            "typestr": ("<" if sys.byteorder == "little" else ">") + "f8",
            "shape": (count,) if components == 1 else (count // components, components),
            "data": (address, True),  # Read-only.
        }


def c_time(time: float | None) -> object:
    if isinstance(time, (str, bytes)):
        raise TypeError("time: give a number of seconds, from the result's `times`")
    return None if time is None else ctypes.byref(ctypes.c_double(float(time)))


class Result:
    """What solve() and load() give. It never changes, and several threads may read it at once."""

    __module__ = "airlens"

    def __init__(self, slot: Handle) -> None:
        if not isinstance(slot, Handle):
            raise TypeError("a Result comes from airlens.solve() or airlens.load()")
        self._slot = slot

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The figures, verdicts and warnings, with the keys of summary.json."""
        return self._read_summary()

    @property
    def fields(self) -> tuple[str, ...]:
        """The names that field() and sample() take: those of the VTK files."""
        return tuple(self._components)

    @property
    def times(self) -> tuple[float, ...]:
        """The seconds at which "gas_ppm" is kept; none in a steady result."""
        address, count = ask("times", self._slot).numbers()
        return tuple((ctypes.c_double * count).from_address(address)) if count else ()

    @property
    def points(self) -> NDArray[float64]:
        """The n nodes that hold air, in metres, with the shape (n, 3). Read-only."""
        return self._view(ask("points", self._slot), 3)

    @property
    def volumes(self) -> NDArray[float64]:
        """The air that each of the points stands for, in m3: the weights of a mean. Read-only."""
        return self._view(ask("volumes", self._slot), 1)

    def field(self, name: str, *, time: float | None = None) -> NDArray[float64]:
        """A read-only view of the values at the `points`: (n,), or (n, 3) for a vector.

        They are those of the end, or of one of the `times`. A value that is not known is NaN.
        """
        call = ask("field", self._slot, c_text("name", name), c_time(time))
        return self._view(call, self._components[name])

    def sample(
        self, name: str, points: ArrayLike, *, time: float | None = None
    ) -> NDArray[float64]:
        """What a probe would read at each of `points`, which have the shape (..., 3), in metres.

        The values have the shape (...), or (..., 3) for a vector. Outside the air, and inside
        furniture, they are NaN. `time` is as for field().
        """
        np = numpy()
        form = "points: give [x, y, z] in metres for each, such as [[1, 1, 1], [2, 1, 1]]"
        try:
            places = np.asarray(points, dtype=np.float64)
        except (TypeError, ValueError) as error:
            raise InputError(form) from error
        if places.shape == (0,):
            places = places.reshape(0, 3)
        if places.shape[-1:] != (3,):
            raise InputError(f"{form}; these have the shape {places.shape}")
        choice = self._slot, c_text("name", name), c_time(time)
        ask("sample", *choice, None, 0, None)  # It checks the name and the time.
        components = self._components[name]
        count = math.prod(places.shape[:-1])
        rows = np.require(places.reshape(count, 3), requirements=["C_CONTIGUOUS", "ALIGNED"])
        values = np.empty((count, components))
        for first in range(0, count, POINTS_AT_ONCE):
            batch = rows[first : first + POINTS_AT_ONCE]
            ask("sample", *choice, batch.ctypes.data, len(batch), values[first:].ctypes.data)
        shaped: NDArray[float64] = values.reshape(
            places.shape[:-1] + ((components,) if components > 1 else ())
        )
        return shaped

    def write(self, folder: Path, *, progress: Progress | None = None) -> list[str]:
        """Writes the folder of `airlens run`, and returns the warnings about its files."""
        return run("write", self._slot, c_path(folder), progress=progress).texts()

    def __repr__(self) -> str:
        summary = self._read_summary()
        verdicts = summary.get("verdicts") or {}
        lines = [f"{one['state'].upper()} {name}: {one['why']}" for name, one in verdicts.items()]
        lines = lines or ["No verdict applies."]
        if note := summary.get("flow", {}).get("note"):
            lines.append(f"{summary['flow']['model']} flow: {note}")
        lines += [f"warning: {warning}" for warning in summary["warnings"]]
        plain = ("".join(c if c.isprintable() else "?" for c in line) for line in lines)
        return "<airlens.Result\n" + "".join(f"  {line}\n" for line in plain) + ">"

    def _repr_html_(self) -> str:
        """A notebook shows the verdicts, the warnings and the report's slices."""
        return run("html", self._slot).texts()[0]

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "a Result cannot be pickled or copied; pass on its summary or its arrays, or use "
            "write() and airlens.load()"
        )

    def _read_summary(self) -> dict[str, Any]:
        summary: dict[str, Any] = json.loads(ask("summary", self._slot).texts()[0])
        return summary

    @cached_property
    def _components(self) -> dict[str, int]:
        texts = ask("fields", self._slot).texts()
        return dict(zip(texts[::2], map(int, texts[1::2])))

    def _view(self, call: Call, components: int) -> NDArray[float64]:
        array: NDArray[float64] = numpy().asarray(View(self._slot, call, components))
        return array
