"""What locating a leak costs, in solves of its gas."""

import json

from program import Build, execute
from table import Table, Target, duration


def measure(build: Build, table: Table) -> None:
    costs = json.loads(execute([build.program("airlens_locate_bench")]).output)
    title = "Locating a leak in the office with six sensors, on one thread"
    table.begin(title, "", "nodes", "gas", "locate", "solves a sensor")
    for name, cost in costs.items():
        cells = f"{cost['nodes']:,}", duration(cost["gas_s"]), duration(cost["locate_s"])
        solves = cost["locate_s"] / cost["gas_s"] / cost["sensors"]
        table.aim(name, *cells, value=solves, target=Target(most=2))
        table.require(not name.startswith("logs") or cost["miss_m"] < 0.5, name)
