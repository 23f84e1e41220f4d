"""Runs OpenFOAM on the case of foam_case.py, and reads its fields."""

import os
import re
from pathlib import Path

import numpy as np
from scipy.interpolate import RegularGridInterpolator

import foam_case
from measured import Array
from program import Process, execute

ENVIRONMENT = {
    "WM_PROJECT_DIR": "/usr/share/openfoam",  # Debian's
    **os.environ,
    # OpenFOAM allocates fields in every iteration. These keep glibc from returning the memory.
    "MALLOC_TRIM_THRESHOLD_": str(2**30),
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
}


class Foam:
    def __init__(self, case: Path, room: foam_case.Room) -> None:
        """Writes and meshes the case."""
        self.case, self.widths = case, room.widths()
        foam_case.write_case(case, room)
        log = self.call("blockMesh").output
        self.version = log.split("OPENFOAM=")[1].split()[0]
        self.call("topoSet")
        self.call("createPatch", "-overwrite")

    def call(self, tool: str, *options: str) -> Process:
        return execute([tool, "-case", self.case, *options], ENVIRONMENT)

    def iterate(self, iterations: int, save_every: int) -> float:
        """Starts from rest. Returns the seconds that it took."""
        foam_case.write_control(self.case, iterations, save_every)
        return self.call("simpleFoam").seconds

    def read(self, iteration: int, name: str) -> Array:
        """A saved field, with a row for each cell."""
        data = (self.case / str(iteration) / name).read_bytes()
        head = re.search(rb"internalField\s+nonuniform List<(scalar|vector)>\s*(\d+)\s*\(", data)
        if not head:
            raise ValueError(f"OpenFOAM wrote no {name} at iteration {iteration}")
        cells, components = int(head[2]), 3 if head[1] == b"vector" else 1
        return np.frombuffer(data, np.float64, cells * components, head.end()).reshape(cells, -1)

    def age(self, iteration: int, points: Array) -> Array:
        """The age of air in a saved flow, in s."""
        foam_case.write_first_age(self.case, iteration)
        self.call("simpleFoam", "-postProcess", "-time", str(iteration), "-dict", "system/age")
        return self.sample(iteration, "age", points)

    def sample(self, iteration: int, name: str, points: Array) -> Array:
        """A saved field, or its x component. It is linear between the cells' middles."""
        middles = [np.cumsum(axis) - axis / 2 for axis in self.widths]
        values = self.read(iteration, name)[:, 0].reshape(list(map(len, middles)), order="F")
        inside = np.clip(points, [axis[0] for axis in middles], [axis[-1] for axis in middles])
        return np.asarray(RegularGridInterpolator(middles, values)(inside))
