"""Textbook flows as ordinary cases. Each yields a name, its result over the law, and a summary."""

import numpy as np

GRAVITY = 9.81
KELVIN = 293.15
HEAT_PER_VOLUME = 1.204 * 1006  # J/(m3 K)
REAL = '[flow]\nmodel = "navier-stokes"\n'
PLUME = 0.142  # C in Q = C B^(1/3) z^(5/3), for a top-hat entrainment of 0.117


def opening(at, size, more=""):
    return f'[[vent]]\nkind = "opening"\nat = {at}\nsize = {size}\n{more}'


def values(probes, key, axis=None):
    return np.array([probe[key] if axis is None else probe[key][axis] for probe in probes])


def worst(ratios):
    return float(max(ratios, key=lambda ratio: abs(ratio - 1)))


def round_jet(program):
    """On the axis u = 6.0 u0 d / x (Pope 2000) and c = 5.0 d / x (Dowling and Dimotakis 1990)."""
    room = "[room]\nbox = [5, 3.6, 3.6]\n[mesh]\nsize = 0.15\n" + REAL
    ends = opening([5, 1.8, 1.8], [3.6, 3.6], "discharge = 1\n")
    x = np.array([1.5, 2, 2.5])
    points = [(at, 1.8, 1.8) for at in x]
    vent = '[[vent]]\nkind = "inflow"\nat = [0, 1.8, 1.8]\nradius = 0.05\nflow = 0.0393\n'
    summary, probes = program.solve(room + ends + vent, points)
    yield "round jet from a vent, speed", worst(values(probes, "velocity_m_s", 0) * x / 3), summary

    leak = """[gas]\nname = "tracer"\nmolar_mass = "28.96 g/mol"\n[transport]\nstationary = true
[[source]]\nat = [0.3, 1.8, 1.8]\nhole = "5 mm"\npressure = "0.05 bar"\ndirection = [1, 0, 0]\n"""
    behind = opening([0, 1.8, 1.8], [3.6, 3.6], "discharge = 1\n")
    summary, probes = program.solve(room + ends + behind + leak, points)
    flow = summary["sources"][0]["rate_m3_h"] / 3600
    decay = 0.005 / (x - 0.3)
    speeds = values(probes, "velocity_m_s", 0) / (6 * decay * flow / (np.pi * 0.0025**2))
    yield "round jet from a leak, speed", worst(speeds), summary
    yield "  its concentration", worst(values(probes, "ppm") / (5e6 * decay)), summary


def displacement(program):
    """A plume in a room with a low and a high opening (Linden, Lane-Serff and Smeed 1990)."""
    height, heat, top, bottom = 3, 300, 0.36, 5.76
    case = f"""[room]\nbox = [3.6, 3.6, {height}]\n[mesh]\nsize = 0.15\n{REAL}
[[obstacle]]\nbox = [[1.75, 1.75, 0], [1.85, 1.85, 0.05]]\nheat = {heat}\n"""
    for x in (0, 3.6):
        case += opening([x, 1.8, 0.4], [3.6, 0.8])
    case += opening([0.8, 1.8, height], [0.3, 0.6]) + opening([2.8, 1.8, height], [0.3, 0.6])
    z, across = np.arange(0.3, 3, 0.05), np.arange(-0.5, 0.501, 0.05)
    column = [(1.8, 0.6, at) for at in z]
    plane = [(1.8 + a, 1.8 + b, 1.4) for a in across for b in across]
    summary, probes = program.solve(case, column + plane)
    buoyancy = GRAVITY * heat / (HEAT_PER_VOLUME * KELVIN)
    rising = np.maximum(values(probes[len(z) :], "velocity_m_s", 2), 0).sum() * 0.05**2
    yield "plume, flow at 1.4 m", rising / (PLUME * buoyancy ** (1 / 3) * 1.4 ** (5 / 3)), summary

    rise = np.maximum.accumulate(values(probes[: len(z)], "temperature_c") - 20)
    interface = np.interp((summary["heat"]["exhaust_c"] - 20) / 2, rise, z)
    area = 0.6 * np.sqrt(2) / np.hypot(1 / top, 1 / bottom)
    share = np.linspace(0.01, 0.99, 99)
    law = np.interp(area / height**2, PLUME**1.5 * np.sqrt(share**5 / (1 - share)), share)
    yield "displacement ventilation, interface height", interface / (law * height), summary


def doorway(program):
    """Q = 0.6 W / 3 sqrt(g' H^3) each way, from a warm side to a cold (Brown and Solvason 1962)."""
    width, height = 0.8, 2
    case = f"[room]\nbox = [6, 3, 2.6]\n[mesh]\nsize = 0.2\n{REAL}"
    for box in ([0, 1.1, 0], [1.9, 3, 0], [1.1, 1.9, height]):
        case += f"[[obstacle]]\nbox = [[3, {box[0]}, {box[2]}], [3, {box[1]}, 2.6]]\n"
    for x, z, watts in ((0, 0, 500), (3.6, 2.5, -500)):  # Each stirs its own side.
        case += f"[[obstacle]]\nbox = [[{x}, 0, {z}], [{x + 2.4}, 3, {z + 0.1}]]\nheat = {watts}\n"
    case += '[[wall]]\nat = [0, 1.5, 1.3]\nu_value = 0.1\noutside = "20 C"\n'
    z = np.arange(0.05, height, 0.1)
    sides = [(x, 0.5, at) for x in (2, 4) for at in z]
    door = [(3, y, at) for y in np.arange(1.15, 1.9, 0.1) for at in z]
    summary, probes = program.solve(case, sides + door)
    warm, cold = values(probes[: len(sides)], "temperature_c").reshape(2, -1).mean(axis=1)
    flow = abs(values(probes[len(sides) :], "velocity_m_s", 0)).mean() * width * height / 2
    law = 0.6 * width / 3 * np.sqrt(GRAVITY * (warm - cold) / KELVIN * height**3)
    yield "doorway, exchange", flow / law, summary
