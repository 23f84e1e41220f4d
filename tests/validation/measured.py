"""Reads the published measurements, and says how far a result is from them."""

import csv
import os
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
DATA = Path(os.environ.get("AIRLENS_TEST_DATA", "../shared")).resolve()


def table(name: str) -> list[dict[str, str]]:
    with open(DATA / "validation" / name) as file:
        return list(csv.DictReader(file))


def column(rows: list[dict[str, str]], name: str) -> Array:
    return np.array([float(row[name]) for row in rows])


def rms(difference: Array) -> float:
    return float(np.sqrt(np.mean(np.square(difference))))


class BartakAges:
    """The age of air at points in Bartak's room, as a share of the nominal time."""

    NOMINAL = 453.6  # s, as the source of the measurements takes it

    def __init__(self) -> None:
        rows = table("bartak_age_of_air.csv")
        self.points = np.column_stack([column(rows, name) for name in ("x_m", "y_m", "z_m")])
        self.measured = column(rows, "age_over_nominal")

    def error(self, computed: Array) -> float:
        return rms(computed - self.measured)


class Annex20Speeds:
    """The speed along the room at points in its middle plane, as a share of the inlet's."""

    INLET = 0.455  # m/s

    def __init__(self) -> None:
        rows = table("annex20_restivo_nist.csv")
        x, z = column(rows, "x_over_H"), column(rows, "z_over_H")
        self.points = np.column_stack([3 * x, np.full_like(x, 1.5), 3 * z])
        self.measured = column(rows, "u_over_u0")
        self.lines = np.array([row["line"] for row in rows])

    def error(self, computed: Array) -> float:
        return rms(computed - self.measured)
