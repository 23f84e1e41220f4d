"""report.html in a real browser. Usage: browser_test.py AIRLENS [unittest's arguments]"""

import base64
import csv
import functools
import http.server
import json
import re
import subprocess
import sys
import tempfile
import threading
import unittest
import xml.etree.ElementTree as xml
from pathlib import Path

from browser import Browser, Page

NAMES = ["<script>", "</script>", "=1+1", "'\"><b>&amp;", "<!--", "Büro 会議"]
TITLE = "</title><script>console.log(1)</script>"
GAS = "<i>gas</i>"

BOX = "[room]\nbox = [5, 4, 2.5]\n[mesh]\nsize = 0.4\n"
SOURCE = '[[source]]\nat = [2, 2, 1.1]\nrate = "4 L/min"\n'
PROBE = '[[probe]]\nname = "desk"\nat = [3, 2, 1.1]\n'
OVER_TIME = '[transport]\nduration = "10 min"\nstep = 10\n'
SLIDER = "#gas input"
SLICES = ["#gas svg.drawing:nth-of-type(2)", "#gas svg.drawing:nth-of-type(3)"]


def vents(inflow: str = "[0, 1, 2]", outflow: str = "[5, 3, 0.6]") -> str:
    return (
        f'[[vent]]\nkind = "inflow"\nat = {inflow}\nflow = "150 m3/h"\n'
        f'[[vent]]\nkind = "outflow"\nat = {outflow}\n'
    )


AWKWARD = (
    f"title = {json.dumps(TITLE)}\n{BOX}{vents()}{SOURCE}{OVER_TIME}"
    f'[gas]\nname = "{GAS}"\n[limits]\nexposure = "500 ppm"\n'
) + "".join(
    f"[[probe]]\nname = {json.dumps(name)}\nat = [{1 + 2.5 * (k % 2)}, {0.5 + 0.55 * k}, 1]\n"
    for k, name in enumerate(NAMES)
)

# Each kind of result, with the chapters that it has besides answer, room, inputs and model.
KINDS = {
    "bare": (BOX, set()),
    "flow": (BOX + vents() + PROBE, {"age", "probes"}),
    "sealed": (BOX + SOURCE + OVER_TIME, {"gas", "probes", "balance"}),
    "clean": (BOX + vents() + OVER_TIME, {"gas", "probes", "balance"}),
    "pulse": (
        BOX + vents() + SOURCE + "stop = 60\n" + OVER_TIME,
        {"gas", "peak", "probes", "balance"},
    ),
    "stationary": (
        BOX + vents() + SOURCE + PROBE + "[transport]\nstationary = true\n",
        {"gas", "probes", "balance"},
    ),
    "central": (
        BOX
        + SOURCE
        + '[flow]\nmodel = "uniform"\nvelocity = [0.02, 0, 0]\n[gas]\ndiffusivity = 0.01\n'
        + '[transport]\nduration = 60\nscheme = "central-rk4"\n',
        {"gas", "probes", "balance"},
    ),
    "heated": (
        BOX
        + vents()
        + '[flow]\nmodel = "navier-stokes"\n[gas]\nname = "CO2"\nbackground = "420 ppm"\n'
        + "[[occupant]]\nat = [2, 2, 1.2]\n[[obstacle]]\nbox = [[3, 1, 0], [4, 2.5, 1.3]]\n"
        + OVER_TIME,
        {"gas", "temperature", "probes", "balance", "surfaces"},
    ),
    "far": (
        "[room]\nheight = 2.5\noutline = [[500000, 500000], [500004, 500003], [500002.8, 500004.6],"
        " [500000.8, 500003.1], [499999.6, 500004.7], [499997.6, 500003.2]]\n[mesh]\nsize = 0.4\n"
        + vents("[500003.4, 500003.8, 2]", "[499998.6, 500003.95, 1]"),
        {"age"},
    ),
}

program = ""
scratch = Path(unittest.enterModuleContext(tempfile.TemporaryDirectory()))


@functools.cache
def browser() -> Browser:
    started = Browser()
    unittest.addModuleCleanup(started.close)
    return started


def setUpModule() -> None:
    run("awkward", AWKWARD)


def airlens(name: str, *arguments: str | Path) -> Path:
    """Returns the path of the report."""
    done = subprocess.run([program, *arguments, "--out", scratch / name], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return scratch / name / "report.html"


def run(name: str, case: str, *options: str) -> Path:
    file = scratch / f"{name}.toml"
    file.write_text(f"format = 1\n{case}", encoding="utf-8")
    return airlens(name, "run", file, *options)


def awkward(*changes: tuple[str, str], scripts: bool = True) -> Page:
    """The report with awkward names, in which each pattern is replaced."""
    html = (scratch / "awkward/report.html").read_text(encoding="utf-8")
    for pattern, replacement in changes:
        html, count = re.subn(pattern, replacement, html, flags=re.DOTALL)
        assert count > 0, pattern
    (scratch / "alone.html").write_text(html, encoding="utf-8")
    return Page(browser(), scratch / "alone.html", scripts)


def slide(page: Page) -> list[list[int]]:
    """For the time and each slice, the first state that looks like each of four: as the page
    opens, at the start, one step on, and at the end."""

    def shown() -> list[str]:
        return [*page.texts("#gas output"), *map(page.picture, SLICES)]

    states = [shown()]
    for key in ("Home", "ArrowRight", "End"):
        page.press(SLIDER, key)
        states.append(shown())
    return [[part.index(state) for state in part] for part in zip(*states)]


def names_stay_text(page: Page) -> bool:
    places = ["#room svg text", "#gas svg text", ".charts text", "#probes td"]
    return (
        all(set(NAMES) <= set(page.texts(place)) for place in places)
        and page.texts("head title, h1") == [TITLE, TITLE]
        and GAS in page.texts("#inputs td")
        and len(page.texts("script, b, i")) == 1
    )


class Report(unittest.TestCase):
    def check_is_sound(self, report: Path, chapters: set[str]) -> None:
        self.assertLess(report.stat().st_size, 1_000_000)
        self.assertNotRegex(report.read_text(encoding="utf-8"), r"(?<![A-Za-z])(nan|inf)\b")
        with Page(browser(), report) as page:
            self.assertEqual(page.console(), [])
            self.assertEqual(page.requests(), [])
            ids = page.evaluate("Array.from(document.querySelectorAll('section'), s => s.id)")
        self.assertEqual(ids[0], "answer")
        self.assertEqual(set(ids) - {"warnings"}, {"answer", "room", "inputs", "model"} | chapters)

    def test_opens_with_no_console_message_and_no_request(self) -> None:
        with awkward() as page:
            page.press(SLIDER, "Home")
            pdf = base64.b64decode(page.call("Page.printToPDF")["data"])
            self.assertEqual(page.console(), [])
            self.assertEqual(page.requests(), [])
        self.assertIn(len(re.findall(rb"/Type /Page\b", pdf)), range(3, 9))

    def test_slider_changes_both_slices_and_the_time(self) -> None:
        with awkward() as page:
            self.assertEqual(slide(page), [[0, 1, 2, 0]] * 3)

    def test_shows_the_final_state_without_its_script(self) -> None:
        with awkward() as page:
            final = page.evaluate("document.querySelector('#gas [display=inline]').innerHTML")
        with awkward(scripts=False) as page:
            shown = "document.querySelector('#gas .moment:not([display=none])').innerHTML"
            self.assertEqual(page.evaluate(shown), final)
            self.assertIn('class="limit"', final)
            self.assertEqual(len(page.texts(".moment:not([display=none])")), len(SLICES))
            self.assertEqual(page.texts("#gas output"), ["10 min"])
            self.assertFalse(page.evaluate(f"document.querySelector('{SLIDER}').checkVisibility()"))

    def test_names_stay_text_in_every_file(self) -> None:
        with awkward() as page:
            self.assertTrue(names_stay_text(page))
        with open(scratch / "awkward/probes.csv", encoding="utf-8", newline="") as file:
            headings = next(csv.reader(file))
        expected = [("'" if name == "=1+1" else "") + name + "_ppm" for name in NAMES]
        self.assertEqual(headings[1 : 1 + len(NAMES)], expected)
        for name in ("results.pvd", "fields/frame_0000.vtu"):
            tags = {node.tag for node in xml.parse(scratch / "awkward" / name).iter()}
            self.assertFalse(tags & {"script", "b", "i"})

    def test_figures_are_those_of_the_summary(self) -> None:
        summary = json.loads((scratch / "awkward/summary.json").read_text(encoding="utf-8"))
        with awkward() as page:
            cells = page.texts("#answer td, #probes td, #balance td")
        expected = {name: summary["probes"][name]["ppm"] for name in NAMES}
        expected["Air changes an hour"] = summary["flow"]["air_changes_per_hour"]
        expected["Mean of the room at the end"] = summary["gas"]["mean_ppm"]
        expected["Released"] = 1000 * summary["gas"]["released_m3"]
        for name, value in expected.items():
            shown = float(cells[cells.index(name) + 1].split()[0])
            self.assertAlmostEqual(shown / value, 1, delta=0.005, msg=name)

    def test_every_kind_of_result(self) -> None:
        for name, (case, chapters) in KINDS.items():
            with self.subTest(name):
                self.check_is_sound(run(name, case), chapters)

    def test_poisson(self) -> None:
        case = Path(__file__).parents[2] / "assets/examples/poisson.toml"
        self.check_is_sound(airlens("poisson", "run", case), {"poisson"})

    def test_mesh_check(self) -> None:
        report = run("checked", BOX + vents(), "--check-mesh")
        self.check_is_sound(report, {"age", "mesh-check"})

    def test_a_script_writes_one(self) -> None:
        scan = Path(program).parents[1] / "examples/office.ply"
        script = scratch / "script.txt"
        script.write_text("scan room\ngenerate mesh\n")
        self.check_is_sound(airlens("played", "play", script, "--scan", scan), set())

    def test_summary_only_writes_none(self) -> None:
        self.assertFalse(run("brief", BOX, "--summary-only").exists())


class ChecksCanFail(unittest.TestCase):
    """Each check of the report, on a copy that is spoilt in the way that it looks for."""

    NO_POLICY = ("<meta http-equiv='Content-Security-Policy'[^>]*>", "")

    def test_a_request_is_seen_and_the_policy_stops_it(self) -> None:
        served = []

        class Handler(http.server.BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                served.append(self.path)
                self.send_error(404)

            def log_message(self, *_: object) -> None:
                pass

        server = self.enterContext(http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.shutdown)
        url = f"http://127.0.0.1:{server.server_port}/logo.png"
        image = ("</main>", f"<img src='{url}'></main>")
        with awkward(image) as page:
            self.assertIn("Content Security Policy", str(page.console()))
        self.assertEqual(served, [])
        with awkward(image, self.NO_POLICY) as page:
            self.assertEqual(page.requests(), [url])
        self.assertEqual(served, ["/logo.png"])

    def test_a_script_error_is_seen(self) -> None:
        with awkward(self.NO_POLICY, ("slider.closest", "slider.furthest")) as page:
            self.assertIn("furthest", str(page.console()))

    def test_a_slider_that_changes_only_the_time_is_seen(self) -> None:
        with awkward(self.NO_POLICY, ("index === chosen", "index === 5")) as page:
            self.assertEqual(slide(page), [[0, 1, 2, 0], [0] * 4, [0] * 4])

    def test_a_name_that_became_markup_is_seen(self) -> None:
        with awkward(("<td>&#60;script&#62;", "<td><script>")) as page:
            self.assertFalse(names_stay_text(page))


if __name__ == "__main__":
    program = sys.argv.pop(1)
    unittest.main()
