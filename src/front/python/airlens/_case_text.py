"""A case in dicts and lists as the text of a case file, so that one reader checks both."""

from __future__ import annotations

import numbers
import os
import re
from collections.abc import Mapping, Sequence
from typing import Any

from ._errors import InputError

MOST_DEPTH = 12  # No case needs half as much; it ends a dict that holds itself.
MOST_VALUES = 1_000_000


def is_list(value: object) -> bool:
    return isinstance(value, Sequence) and not isinstance(value, (str, bytes, bytearray))


def quoted(text: str, place: str) -> str:
    if re.search("[\ud800-\udfff]", text):
        raise InputError(f"{place}: {text!a} is not valid Unicode; rename it")
    return '"' + re.sub(r'[\x00-\x1f\x7f"\\]', lambda c: f"\\u{ord(c[0]):04x}", text) + '"'


def number(value: numbers.Real) -> str:
    try:
        real = float(value)
    except OverflowError:
        return "inf"
    is_whole = isinstance(value, numbers.Integral) and abs(real) < 1e18
    return str(int(real)) if is_whole else repr(real)


class CaseText:
    def __init__(self, case: Mapping[str, object]) -> None:
        self._lines: list[str] = []
        self._items: list[str] = []  # For each line, such as "vent 2: ", or nothing.
        self._values = 0
        self._add_table(case, (), "")

    def encode(self) -> bytes:
        return "".join(f"{line}\n" for line in self._lines).encode()

    def explain(self, message: str) -> str:
        """The reader's message, with the item of a list in place of a line that nobody sees."""
        line = re.match(r"line (\d+): ", message)
        if not line or not 0 < int(line[1]) <= len(self._items):
            return message
        return self._items[int(line[1]) - 1] + message[line.end() :]

    def _add_line(self, line: str, item: str) -> None:
        self._lines.append(line)
        self._items.append(item)

    def _plain(self, value: Any, place: str, depth: int) -> object:
        """NumPy's arrays and scalars become Python's own."""
        size = getattr(value, "size", 1) if hasattr(value, "dtype") else 1
        self._values += 1
        if self._values + size > MOST_VALUES:
            raise InputError(f"{place}: the case has over {MOST_VALUES:,} values; simplify it")
        if depth > MOST_DEPTH:
            raise InputError(f"{place}: this is nested over {MOST_DEPTH} deep; mend it")
        if not hasattr(value, "dtype") or not hasattr(value, "tolist"):
            return value
        if getattr(value.dtype, "kind", "") in ("m", "M"):  # tolist() could give nanoseconds.
            raise InputError(f'{place}: give seconds, or a string such as "10 min"')
        return value.tolist()

    def _add_table(self, table: Mapping[str, object], path: tuple[str, ...], item: str) -> None:
        tables: list[tuple[tuple[str, ...], Mapping[str, object], int]] = []
        for key, given in table.items():
            if not isinstance(key, str):
                where = ".".join(path) or "the case"
                raise InputError(f"{item}{where}: the key {key!r} is no string; put it in quotes")
            inner = (*path, key)
            place = item + ".".join(inner)
            value: Any = self._plain(given, place, len(inner))
            if isinstance(value, Mapping):
                tables.append((inner, value, 0))
            elif is_list(value) and value and all(isinstance(one, Mapping) for one in value):
                tables += [(inner, one, count) for count, one in enumerate(value, 1)]
            elif value is not None:
                self._add_line(f"{quoted(key, place)} = {self._inline(value, place, 0)}", item)
        for inner, one, count in tables:
            place = ".".join(inner)
            heading = ".".join(quoted(key, place) for key in inner)
            own = f"{place} {count}: " if count else item
            self._add_line(f"[[{heading}]]" if count else f"[{heading}]", own)
            self._add_table(one, inner, own)

    def _inline(self, given: object, place: str, depth: int) -> str:
        value: Any = self._plain(given, place, depth)
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, numbers.Real):
            return number(value)
        if isinstance(value, os.PathLike):
            return quoted(os.fsdecode(value), place)
        if isinstance(value, str):
            return quoted(value, place)
        if is_list(value):
            return "[" + ", ".join(self._inline(one, place, depth + 1) for one in value) + "]"
        if isinstance(value, Mapping):
            raise InputError(f"{place}: this list mixes dicts with other values; give one kind")
        raise InputError(
            f"{place}: {'None' if value is None else 'a ' + type(value).__name__} cannot stand "
            "here; give a number, a string, True or False, a path, or a list of those"
        )
