"""How the network model grows with its rooms, and what a day on it costs beside turbulent flow."""

from statistics import median

from program import Build
from table import Table, Target, duration, median_of, memory

RUNS = 5
DAY = '[transport]\nduration = "24 h"\n[gas]\nname = "CO2"\nbackground = "420 ppm"\n'


def block(rooms: int) -> str:
    """Rows of ten rooms, each with a person, a fan and a window on a schedule, and a door."""
    case = '[flow]\nmodel = "network"\n[outside]\ntemperature = "8 C"\n' + DAY
    for n in range(rooms):
        x, y = 4 * (n % 10), 5 * (n // 10)
        case += f"""[[space]]\nname = "{n}"\nbox = [[{x}, {y}, 0], [{x + 4}, {y + 3}, 2.5]]
temperature = "{19 + n % 3} C"
[[door]]\nat = [{x}, {y + 1.5}, 1]\ngap = "10 mm"\nopen = [["7 h", true], ["22 h", false]]
[[door]]\nat = [{x + 2}, {y}, 1.5]\nsize = [0.8, 1]\nopen = [["8 h", true], ["8.25 h", false]]
[[vent]]\nkind = "outflow"\nat = [{x + 2}, {y + 2}, 2.5]\nflow = [[0, 0.004], ["18 h", 0.01]]
[[occupant]]\nat = [{x + 1}, {y + 1}, 1.2]\npresent = [[0, true], ["9 h", false], ["17 h", true]]
"""
    return case


ROOM = """[room]\nbox = [4, 3, 2.5]\n[flow]\nmodel = "navier-stokes"
[[vent]]\nkind = "inflow"\nat = [0, 1, 2.2]\nflow = "100 m3/h"
[[vent]]\nkind = "outflow"\nat = [4, 2, 0.4]\n"""


def measure(build: Build, table: Table) -> None:
    def cost(case: str) -> tuple[float, float]:
        runs = [build.run(case) for _ in range(RUNS)]
        return median(run.seconds("total") for run in runs), runs[0].megabytes

    table.begin(f"A day on the network model, {median_of(RUNS)}", "", "time", "memory", "ratio")
    before = None
    for rooms in (10, 100, 1000):
        seconds, megabytes = cost(block(rooms))
        table.row(f"{rooms} rooms", duration(seconds), memory(megabytes), "")
        if before:
            table.aim("  time", "", "", value=seconds / before[0], target=Target(most=12))
            table.aim("  memory", "", "", value=megabytes / before[1], target=Target(most=12))
        before = seconds, megabytes
    flat, room = cost(block(5))[0], cost(ROOM)[0]
    table.row("a flat of 5 rooms", duration(flat), "", "")
    table.aim("one turbulent room", duration(room), "", value=room / flat, target=Target(least=100))
