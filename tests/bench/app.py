"""The app's own work: following a dragged vent, and a frame with 200,000 spheres or with fog."""

import json

from program import Build, execute
from table import Table, Target, number


def measure_drag(build: Build, table: Table) -> None:
    drag = json.loads(execute([build.program("airlens_drag_bench")]).output)
    table.begin(f"A vent dragged in the furnished office, {number(drag['nodes'])} nodes", "", "")
    name = f"from a move to new arrows, median of {drag['moves']}, ms"
    table.aim(name, value=drag["median_ms"], target=Target(most=30))
    table.row("the slowest, ms", number(drag["most_ms"]))
    table.row(
        "new arrows a second, while it moves in every frame", number(drag["redrawn_per_second"])
    )


def measure_frames(build: Build, table: Table) -> None:
    measured = json.loads(execute([build.program("airlens_frame_bench")]).output)
    table.begin(
        "A frame's CPU time on its own thread",
        *("field", "spheres", "draw calls", "allocations", "99th percentile, ms", "median, ms"),
    )
    for name, own in measured["frames"].items():
        calls = own["draw_calls"]
        table.aim(
            name,
            number(own["spheres"]["least"]),
            " to ".join(map(str, sorted({calls["least"], calls["most"]}))),
            str(own["heap_allocations"]["most"] + own["vulkan_allocations"]["most"]),
            number(own["cpu_ms"]["p99"]),
            value=own["cpu_ms"]["median"],
            target=Target(most=2),
        )
    table.begin(f"Drawing two eyes of 2064 x 2208 on {measured['device']}", "", "ms a frame")
    for phrase, milliseconds in measured["drawing_ms"].items():
        table.row(phrase, number(milliseconds))
