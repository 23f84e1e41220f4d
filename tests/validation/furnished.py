"""Each real scan with a 3 m/s supply, a 500 W heater and a leak, for two minutes from rest."""

import json
import subprocess

import numpy as np


def scanned_rooms(program, folder):
    """Each one's name, its [room] table, and what `airlens room` says of it."""
    for entry in json.loads((folder / "manifest.json").read_text())["scans"]:
        if entry["measured"]["floor_area_m2"] is None:
            continue
        scan = folder / entry["file"].replace("oblique.obj", "oblique.json")  # With furniture.
        inside = entry["inside_point"]
        command = [program, "room", scan, "--json", "--inside=" + ",".join(map(str, inside))]
        room = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        yield scan.name, f"[room]\nscan = {json.dumps(str(scan))}\ninside = {inside}\n", room


def heated_scans(program, folder):
    for name, table, room in scanned_rooms(program, folder):
        corners, floor = np.array(room["outline"]), room["floor_z_m"]
        middle = corners.mean(axis=0)
        sides = zip(corners, np.roll(corners, -1, axis=0))
        walls = sorted(sides, key=lambda side: -np.linalg.norm(side[1] - side[0]))

        def at(point, height):
            return [float(point[0]), float(point[1]), floor + height]

        yield name, f"""{table}[mesh]
size = 0.15
[[obstacle]]
box = [{at(middle - 0.2, 0.8)}, {at(middle + 0.2, 1.4)}]
heat = "500 W"
[[vent]]
kind = "inflow"
at = {at(np.mean(walls[0], axis=0), 2.1)}
size = [0.2, 0.2]
flow = 0.12
temperature = "18 C"
[[vent]]
kind = "outflow"
at = {at(np.mean(walls[1], axis=0), 2.1)}
[gas]
name = "methane"
[[source]]
at = {at(middle, 1.8)}
rate = "100 L/h"
[flow]
model = "navier-stokes"
start = "rest"
[transport]
duration = "2 min"
"""
