"""Seeded ordinary rooms with heaters, openings and leaks. Every tenth is a real scan."""

import random
from concurrent.futures import ThreadPoolExecutor
from os import cpu_count

import numpy as np

import furnished

CELLS = 4000  # before refinement


def room_case(seed, scans):
    pick = random.Random(seed)
    if seed % 10 == 9:
        text, room = pick.choice(scans)
        outline, floor, height = np.array(room["outline"]), room["floor_z_m"], room["height_m"]
    else:
        x, y, height, floor = pick.uniform(3, 8), pick.uniform(3, 6), pick.uniform(2.4, 3.5), 0
        corners = [(x, y)] if seed % 3 else [(x, 0.6 * y), (0.6 * x, 0.6 * y), (0.6 * x, y)]
        outline = np.array([(0, 0), (x, 0), *corners, (0, y)])
        text = f"[room]\noutline = {outline.tolist()}\nheight = {height}\n"
    walls = sorted(zip(outline, np.roll(outline, -1, 0)), key=lambda w: -np.hypot(*(w[1] - w[0])))
    volume = np.prod(np.ptp(outline, axis=0)) * height

    def place(wall, inwards, z):
        start, end = walls[wall]
        along = (end - start) / np.hypot(*(end - start))
        at = start + pick.uniform(0.3, 0.7) * (end - start) + inwards * along[::-1] * (-1, 1)
        return np.array([*at, floor + z])

    def vent(kind, wall, size, more=""):
        at = place(wall, 0, pick.uniform(0.1 + size[1] / 2, height - 0.1 - size[1] / 2))
        return f'[[vent]]\nkind = "{kind}"\nat = {at.tolist()}\nsize = {size}\n{more}'

    text += f'[mesh]\nsize = {np.cbrt(volume / CELLS)}\n[flow]\nmodel = "navier-stokes"\n'
    flow = f"flow = {volume / 3600 * 10 ** pick.uniform(-0.7, 1.4)}\n"
    grille, window = [pick.uniform(0.2, 0.6), pick.uniform(0.1, 0.4)], [0.8, pick.uniform(0.3, 1.2)]
    outside = f'temperature = "{pick.choice([5, 14, 20, 20])} C"\n'
    layout = pick.randrange(4)
    if layout < 2:
        text += vent("inflow", 0, grille, f'{flow}temperature = "{pick.choice([16, 20, 24])} C"\n')
        text += vent("outflow", 1, grille)
    elif layout == 2:
        text += vent("outflow", 0, grille, flow) + vent("opening", 1, window, outside)
    else:
        text += vent("opening", 0, window, f"{outside}pressure = {pick.uniform(0.05, 2)}\n")
        text += vent("opening", 1, window, outside)
    if pick.random() < 0.7:
        low = place(2, 0.5, pick.choice([0, 0.1])) - (0.3, 0.1, 0)
        text += f"[[obstacle]]\nbox = {[low.tolist(), (low + (0.6, 0.2, 0.6)).tolist()]}\n"
        text += f'heat = {10 ** pick.uniform(1.7, 3.2)}\n[[wall]]\ntemperature = "19 C"\n'
    if pick.random() < 0.6:
        gas = pick.choice(["hydrogen", "methane", "propane", "CO2"])
        at = place(0, 1, pick.uniform(0.3, 2)).tolist()
        text += f'[gas]\nname = "{gas}"\n[transport]\nstationary = true\n[[source]]\nat = {at}\n'
        text += f'rate = "{10 ** pick.uniform(0.5, 3.3)} L/h"\n'
    return text


def solve_rooms(program, folder, seeds):
    """Each room's finished process."""
    scans = [(text, room) for _, text, room in furnished.scanned_rooms(program.path, folder)]
    with ThreadPoolExecutor(cpu_count()) as pool:
        texts = [room_case(seed, scans) for seed in seeds]
        options = "--summary-only", "--threads", "1"
        return list(pool.map(lambda text: program.attempt(text, *options), texts))
