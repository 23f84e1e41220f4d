"""The studies of the wind, on both engines."""

import tempfile

import numpy as np

import outdoors

ENGINES = "built-in", "openfoam"


def far_field(solve, report, folder):
    for height, width, roughness in (6, 6, 0.1), (6, 6, 1), (40, 20, 0.1), (100, 30, 0.1):
        far = outdoors.FarField(folder, height, width, roughness)
        for engine in ENGINES:
            summary, probes = solve(far.case, far.points, engine)
            name = f"log law, {height} m, z0 {roughness} m, {engine}"
            report(name, far.error(probes), 0.05, summary)


def low_building(solve, report, folder, axes):
    tunnel = outdoors.LowBuilding(folder)
    axes.plot(tunnel.measured, "ko", markersize=4, fillstyle="none", label="wind tunnel")
    for engine, ceiling in zip(ENGINES, (0.12, 0.2)):
        summary, probes = solve(tunnel.case, tunnel.points, engine)
        report(f"low building, cp, {engine}", tunnel.error(probes), ceiling, summary)
        axes.plot([probe["cp"] for probe in probes], label=engine)
    axes.set(title="Low building", xlabel="tap", ylabel="cp")
    axes.legend(fontsize="x-small")


def cube(solve, report, folder, axes):
    small = outdoors.Cube()
    paper = np.array(outdoors.WANG_PRESSURES.split(), float)
    way = np.arange(len(paper)) / 4
    axes.plot(way, paper / paper.max(), "ko", markersize=3, fillstyle="none", label="Wang")
    flows = []
    for engine in ENGINES:
        summary, probes = solve(small.case(folder), small.centreline(), engine)
        flows.append(summary["spaces"]["room"]["outdoor_air_m3_h"])
        orifice = small.orifice_flow(summary)
        name = f"cube, {flows[-1]:.0f} for {orifice:.0f} m3/h, {engine}"
        report(name, abs(flows[-1] / orifice - 1), 0.15, summary)
        cp = np.array([probe["cp"] for probe in probes])
        axes.plot(way, cp / cp.max(), label=engine)
    report("cube, between the engines", abs(flows[0] / flows[1] - 1), 0.1, summary)
    axes.set(title="Cube", xlabel="m along the centreline", ylabel="p over its peak")
    axes.legend(fontsize="x-small")


def decoupling(solve, folder):
    """Prints the two flows side by side."""
    for degrees in 0, 45, 90:
        for size, heights in (
            ((0.35, 0.25), (1, 5)),
            ((1, 1), (3, 3)),
            ((2, 2), (3, 3)),
            ((4, 3), (3, 3)),
        ):
            summary, _ = solve(outdoors.Cube(size, heights, degrees).case(folder))
            room = summary["spaces"]["room"]
            warns = any("Decoupling fails" in warning for warning in summary["warnings"])
            print(
                f"{size[0]} by {size[1]} m at {degrees} degrees:",
                f"{room['outdoor_air_m3_h']:.0f} m3/h",
                f"coupled, {room['decoupled_outdoor_air_m3_h']:.0f} decoupled",
                "(warned)" * warns,
                "(not steady)" * (not summary["flow"]["converged"]),
                flush=True,
            )


def study(solve, report, panels):
    with tempfile.TemporaryDirectory() as folder:
        low_building(solve, report, folder, panels[0])
        cube(solve, report, folder, panels[1])
        far_field(solve, report, folder)
        decoupling(solve, folder)
