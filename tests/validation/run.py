"""Solves the long validation cases, prints each error beside its ceiling, and plots them.

A ceiling is about a tenth over the error in docs/validation.md, so that a regression fails the run.

usage: run.py AIRLENS PLOT_FOLDER [NAME...]
"""

import csv
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import cases
import furnished
import laws
import random_rooms
import terminals
import wind as wind_studies
from measured import DATA, Annex20Speeds, BartakAges, column, rms, table
from solving import Program

program = Program(sys.argv[1])
solve = program.solve
regressions = []


def report(name, error, ceiling, summary):
    flow = summary["flow"]
    state = f"{flow['iterations']} iterations" if flow.get("converged") else "not steady"
    if "spread" in flow:
        state += f", swings by {flow['spread']:.0%}"
    cost = f"{summary['mesh']['cells']} cells, {state}, {summary['seconds']['total']:.1f} s"
    print(f"{name:<48} {error:<9.3g}  at most {ceiling:<6} {cost}", flush=True)
    if not error <= ceiling:
        regressions.append(name)


def draw(axes, title, position, reference, computed, labels, style="-"):
    order = np.argsort(position)
    axes.plot(position, reference, "ko", markersize=4, fillstyle="none")
    axes.plot(position[order], np.array(computed)[order], style)
    axes.set(title=title, xlabel=labels[0], ylabel=labels[1])


def lid(panels):
    for pair, reynolds in zip(panels.reshape(2, 2), (100, 1000)):
        rows = [r for r in table("ghia_cavity.csv") if float(r["Re"]) == reynolds]
        rows = [r for r in rows if 0 < float(r["position"]) < 1]
        is_u = np.array([row["component"] == "u" for row in rows])
        at, wanted = column(rows, "position"), column(rows, "value")
        points = [(0.5, 0.05, p) if u else (p, 0.05, 0.5) for p, u in zip(at, is_u)]
        summary, probes = solve(cases.lid_cavity(reynolds, 96), points)
        got = np.array([p["velocity_m_s"][0 if u else 2] for p, u in zip(probes, is_u)])
        report(f"lid cavity, Re {reynolds}, worst", abs(got - wanted).max(), 0.011, summary)
        for axes, own, labels in zip(pair, (is_u, ~is_u), (("z", "u"), ("x", "w"))):
            draw(axes, f"Re {reynolds}", at[own], wanted[own], got[own], labels)


def heated(panels):
    rows, got = table("de_vahl_davis.csv"), []
    for row in rows:
        rayleigh = float(row["Ra"])
        summary, _ = solve(cases.heated_cavity(rayleigh, 128 if rayleigh > 2e5 else 64))
        conductivity = 101325 / (287.05 * 293.15) * 1006 * cases.cavity_viscosity(rayleigh) / 0.71
        got.append(max(summary["heat"]["walls_w"]) / (conductivity * 10 * 0.1))
        error = abs(got[-1] / float(row["Nu_mean"]) - 1)
        report(f"heated cavity, Ra {rayleigh:.0e}, Nu {got[-1]:.3f}", error, 0.01, summary)
    exponents = np.log10(column(rows, "Ra"))
    draw(panels[0], "heated cavity", exponents, column(rows, "Nu_mean"), got, ("log Ra", "Nu"))


def annex20(panels):
    speeds = Annex20Speeds()
    points, wanted, lines = speeds.points, speeds.measured, speeds.lines
    x, _, z = points.T / 3
    summary, probes = solve(cases.annex20(0.1, half=True), points)
    got = np.array([probe["velocity_m_s"][0] for probe in probes]) / speeds.INLET
    report("Annex 20, half of it, 0.1 m, RMS of u/u0", speeds.error(got), 0.1, summary)
    for engine, size, flat, ceiling, style in (
        ("built-in", 0.1, False, 0.068, "C0:"),
        ("built-in", 0.1, True, 0.089, "C0--"),
        ("built-in", 0.05, True, 0.07, "C0-"),
        ("openfoam", 0.1, True, 0.11, "C1--"),
        ("openfoam", 0.05, True, 0.09, "C1-"),
    ):
        summary, probes = solve(cases.annex20(size, flat), points, engine)
        got = np.array([probe["velocity_m_s"][0] for probe in probes]) / speeds.INLET
        name = f"Annex 20, {2 if flat else 3}D, {size} m, {engine}, RMS of u/u0"
        report(name, rms(got - wanted), ceiling, summary)
        for axes, line in zip(panels, dict.fromkeys(lines)):
            along, name = (z, "z/H") if line.startswith("x") else (x, "x/H")
            own = lines == line
            draw(axes, line, along[own], wanted[own], got[own], (name, "u/u0"), style)


def bartak(panels):
    ages = BartakAges()
    (x, _, z), wanted = ages.points.T, ages.measured
    for size in (0.15, 0.1, 0.07):
        summary, probes = solve(cases.bartak(size, half=True), ages.points)
        got = np.array([probe["age_s"] for probe in probes]) / ages.NOMINAL
        report(f"Bartak, half of it, {size} m, RMS of age", ages.error(got), 0.185, summary)
    for engine, size, ceiling, style in (
        ("built-in", 0.2, 0.35, "C0:"),
        ("built-in", 0.15, 0.23, "C0--"),
        ("built-in", 0.1, 0.25, "C0-"),
        ("openfoam", 0.15, 0.16, "C1:"),
    ):
        summary, probes = solve(cases.bartak(size), ages.points, engine)
        got = np.array([probe["age_s"] for probe in probes]) / ages.NOMINAL
        report(f"Bartak, {size} m, {engine}, RMS of age", ages.error(got), ceiling, summary)
        for axes, line in zip(panels, dict.fromkeys(x)):
            own, labels = x == line, ("z, m", "age over nominal")
            draw(axes, f"x = {line} m", z[own], wanted[own], got[own], labels, style)


def tall(panels):
    rows = table("betts_bokhari_cavity.csv")
    x, height, wanted = (column(rows, name) for name in ("x_mm", "y_over_H", "value"))
    points = [(min(max(a / 1000, 0), 0.076), 0.0038, 2.18 * b) for a, b in zip(x, height)]
    summary, probes = solve(cases.tall_cavity(), points)
    is_temperature = np.array([row["quantity"] == "T_degC" for row in rows])
    got = np.array(
        [p["temperature_c"] if t else p["velocity_m_s"][2] for p, t in zip(probes, is_temperature)]
    )
    kinds = ((is_temperature, "°C", 1.05), (~is_temperature, "m/s", 0.026))
    for pair, (kind, unit, ceiling) in zip(panels.reshape(2, 2), kinds):
        report(f"Betts and Bokhari, RMS in {unit}", rms((got - wanted)[kind]), ceiling, summary)
        for axes, level in zip(pair, (0.5, 0.9)):
            own = kind & (height == level)
            draw(axes, f"z/H = {level}", x[own], wanted[own], got[own], ("x, mm", unit))


def helium(panels):
    """All peaks come within 1.5 hours. Coarse cells follow the whole decay."""

    def release(name, hours, size):
        rows = [row for row in table("nist_helium.csv") if row["case"] == name]
        sensors = [key for key in rows[0] if key.startswith("percent_z")]
        points = [(0.375, 0.375, float(key.removeprefix("percent_z"))) for key in sensors]
        case = cases.helium(name, hours, size) + cases.probes(points)
        run = program.attempt(case, "--threads", "1")
        if run.returncode != 0:
            sys.exit(run.stderr)
        return rows, sensors, run

    jobs = [(name, *grid) for grid in ((1.5, None), (4, 0.1)) for name in cases.HELIUM]
    with ThreadPoolExecutor(len(cases.HELIUM)) as pool:
        releases = list(pool.map(lambda job: release(*job), jobs))
    for axes, (name, _, size), (rows, sensors, run) in zip([*panels] * 2, jobs, releases):
        readings = list(csv.DictReader(run.table.splitlines()))
        errors = []
        for number, sensor in enumerate(sensors):
            got, wanted = column(readings, f"{number}_ppm") / 1e4, column(rows, sensor)
            errors.append(got.max() / wanted.max() - 1)
            if number % 3 == 0:
                hours = column(rows, "time_s") / 3600
                axes.plot(hours, wanted, "ko", markersize=2, fillstyle="none")
                axes.plot(column(readings, "time_s") / 3600, got, "C0--" if size else "C0-")
        axes.set(title=name, xlabel="hours", ylabel="% helium")
        title = f"helium, {name}, {size or 'default'}: {min(errors):+.1%} to {max(errors):+.1%}"
        report(title, max(map(abs, errors)), 0.32 if size else 0.15, run.summary)


def hydrogen(_):
    for as_jet in (False, True):
        coarse, fine = (solve(cases.hydrogen(size, as_jet))[0] for size in (0.3, 0.15))
        a, b = (s["gas"]["flammable_cloud"]["over_limit"]["volume_m3"] for s in (coarse, fine))
        name = f"hydrogen {'jet' if as_jet else 'plume'}, {a:.3g} and {b:.3g} m3"
        report(name, abs(b / a - 1), 0.2, fine)


def textbook(_):
    for law in (laws.round_jet, laws.displacement, laws.doorway):
        for name, ratio, summary in law(program):
            report(
                f"{name}: {ratio:.3f}", abs(ratio - 1), 0.3 if "plume" in name else 0.15, summary
            )


def throws(_):
    for size in (0.25, 0.15):
        for name, ratio, summary in terminals.throws(program, size):
            report(f"{name}, {size} m: {ratio:.2f}", abs(ratio - 1), 0.25, summary)


def rooms(_):
    runs = random_rooms.solve_rooms(program, DATA / "scans", range(200))
    converged = swinging = imbalance = 0
    for seed, run in enumerate(runs):
        if run.returncode != 0:
            regressions.append(f"room {seed}: {run.stderr.strip()}")
            continue
        flow = run.summary["flow"]
        converged += flow["converged"]
        swinging += flow["converged"] and "spread" in flow
        parts = (run.summary.get(name, {}) for name in ("heat", "gas"))
        imbalance = max(imbalance, *(part.get("balance_error", 0) for part in parts))
        if not flow["converged"]:
            print(f"room {seed}: its mean is uncertain by {flow['mean_error']:.1%}")
        if not (flow["converged"] or any("not converge" in w for w in run.summary["warnings"])):
            regressions.append(f"room {seed} does not say that it has not converged")
    print(
        f"{converged} of {len(runs)} random rooms converge, {swinging} of them to a mean;", end=" "
    )
    print(f"gas and heat balance to {imbalance:.1e}", flush=True)
    if converged < 0.95 * len(runs) or imbalance > 1e-3:
        regressions.append("random rooms")


def scans(_):
    for name, case in furnished.heated_scans(sys.argv[1], DATA / "scans"):
        summary, _ = solve(case)
        print(f"{name}: up to {summary['flow']['max_speed_m_s']:.2f} m/s", end=", ")
        print(f"{summary['heat']['min_c']:.1f} to {summary['heat']['max_c']:.1f} C")
        report("  two minutes, gas balance", summary["gas"]["balance_error"], 1e-6, summary)


def wind(panels):
    wind_studies.study(solve, report, panels)


def main():
    studies = {lid: 4, heated: 1, annex20: 4, bartak: 2, tall: 4, helium: 3, wind: 2}
    studies |= {hydrogen: 0, textbook: 0, throws: 0, rooms: 0, scans: 0}
    for study, count in studies.items():
        if sys.argv[3:] and study.__name__ not in sys.argv[3:]:
            continue
        figure, panels = plt.subplots(1, count or 1, figsize=(3 * count + 1, 2.8), squeeze=False)
        study(panels[0])
        if count:
            figure.tight_layout()
            figure.savefig(Path(sys.argv[2]) / f"{study.__name__}.png", dpi=80)
    if regressions:
        sys.exit("over the ceiling: " + "; ".join(regressions))


if __name__ == "__main__":
    main()
