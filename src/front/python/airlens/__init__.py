"""Airlens: how air and gas move through a real room.

    result = airlens.solve("case.toml")  # or a dict with the same keys
    result.summary["gas"]["mean_ppm"]
    result.sample("gas_ppm", [[1, 1, 1], [2, 1, 1]])

Lengths are in metres with z up, and times in seconds. The manual's page library.md tells the rest.
"""

from . import _native
from ._errors import Error, InputError
from ._result import Result
from ._solve import load, solve

__all__ = ["Error", "InputError", "Result", "load", "solve"]
__version__: str = _native.ask("version").texts()[0]
