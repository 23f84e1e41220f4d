"""Each kind of terminal in a bare room, which is not the one that it is calibrated in."""

# The room, the vent's keys, its flow in m3/h and its throw in m.
TERMINALS = {
    "grille": ([8, 5, 3.6], "at = [0, 2.2, 1.9]\nsize = [0.3, 0.15]", 100, 4),
    "grille under the ceiling": ([9, 5, 3], "at = [0, 2.2, 2.8]\nsize = [0.4, 0.1]", 100, 5),
    "grille on a duct": (
        [9, 5, 3.6],
        "at = [1.5, 2.2, 1.9]\nfacing = [1, 0, 0]\nsize = [0.3, 0.15]",
        100,
        4,
    ),
    "ceiling": ([8, 7, 3], "at = [4, 3.5, 3]\nsize = [0.6, 0.6]", 300, 2.5),
    "swirl": ([8, 7, 3], "at = [4, 3.5, 3]\nradius = 0.25", 300, 2),
    "slot": ([10, 8, 3], "at = [5, 4, 3]\nsize = [0.1, 1.2]", 180, 3),
    "slot in a wall": ([9, 6, 3], "at = [0, 3, 2.9]\nsize = [1.2, 0.05]", 80, 4),
    "displacement": (
        [7, 8, 3],
        'at = [0, 4, 0.5]\nsize = [0.6, 1]\ntemperature = "17 C"',
        400,
        2.5,
    ),
}


def throws(program, size):
    """Yields a name, the throw over the given one, and a summary."""
    for name, (box, keys, flow, throw) in TERMINALS.items():
        is_cool = name == "displacement"
        case = f"""[room]\nbox = {box}\n[mesh]\nsize = {size}\n[flow]\nmodel = "navier-stokes"
[[vent]]\nkind = "inflow"\nterminal = "{name.split()[0]}"\n{keys}
flow = "{flow} m3/h"\nthrow = {throw}
[[vent]]\nkind = "outflow"\nat = [1, 0, {2.6 if is_cool else 0.4}]\nsize = [1, 0.5]\n"""
        summary, _ = program.solve(case + ('[[wall]]\ntemperature = "20 C"\n' if is_cool else ""))
        yield name, summary["terminals"]["vent 1"]["throw_m"] / throw, summary
