"""A result in its folder, in words and in a notebook."""

import json
import pickle
import shutil
import unittest
from html.parser import HTMLParser
from pathlib import Path

import airlens
from numpy.testing import assert_array_equal
from support import EXAMPLES, InFolder, figures, room


def files_in(folder):
    return {str(f.relative_to(folder)): f for f in Path(folder).rglob("*") if f.is_file()}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


class Folders(InFolder):
    def test_the_folder_is_that_of_the_command_line(self):
        for name in "poisson", "flat":
            case = EXAMPLES / f"{name}.toml"
            expected = self.command_line(case)
            self.assertEqual(airlens.solve(case).write("module"), [])
            own, theirs = files_in("module"), files_in("command")
            self.assertEqual(own.keys(), theirs.keys())
            for file in own:
                if file.endswith((".csv", ".vtu", ".toml", ".glb", ".png")):
                    self.assertEqual(own[file].read_bytes(), theirs[file].read_bytes(), file)
            self.assertEqual(figures(json.loads(own["summary.json"].read_bytes())), expected)
        with self.assertRaisesRegex(airlens.InputError, "whole building.*spaces"):
            airlens.load("module")
        kitchen = airlens.load("module/spaces/kitchen")
        self.assertEqual(kitchen.summary["verdicts"]["flammable"]["state"], "fail")

    def test_a_loaded_result_has_the_same_figures_and_fields(self):
        result = airlens.solve(room(flow={"model": "navier-stokes"}))
        result.write(Path("out"))
        loaded = airlens.load("out")
        self.assertEqual(figures(loaded.summary), figures(result.summary))
        self.assertEqual((loaded.fields, loaded.times), (result.fields, result.times))
        for name in result.fields:
            assert_array_equal(loaded.field(name), result.field(name), name)
        self.assertRaisesRegex(airlens.InputError, "copy that folder", loaded.write, "copy")
        self.assertRaisesRegex(airlens.InputError, "no such folder", airlens.load, "absent")
        self.assertRaisesRegex(TypeError, "cannot be pickled", pickle.dumps, loaded)

    def test_a_users_files_are_kept_and_an_edited_case_gets_no_stale_result(self):
        case = Path(shutil.copy(EXAMPLES / "poisson.toml", "case.toml"))
        Path("probes.csv").write_text("mine")
        result = airlens.solve(case)
        self.assertRegex(" ".join(result.write(".")), "kept-1")
        self.assertEqual(Path("kept-1/probes.csv").read_text(), "mine")
        self.assertEqual(case.read_bytes(), (EXAMPLES / "poisson.toml").read_bytes())
        case.write_text("[room]\nbox = [2, 2, 2]\n")
        self.assertRaisesRegex(airlens.InputError, "case.toml: .*changed", result.write, ".")


class Display(unittest.TestCase):
    def test_verdicts_and_warnings_are_in_the_repr_and_the_picture(self):
        leak = room(gas={"name": "propane"}, source=[{"at": [2, 1, 1], "rate": "20 m3/h"}])
        for case in leak, EXAMPLES / "flat.toml":
            result = airlens.solve(case)
            verdicts, warnings = result.summary["verdicts"], result.summary["warnings"]
            self.assertEqual(verdicts["flammable"]["state"], "fail")
            self.assertTrue(warnings)
            page = Page(result._repr_html_())
            self.assertIn("svg", page.tags)
            whys = [verdict["why"] for verdict in verdicts.values()]
            for words in ["FAIL", *whys, *warnings]:
                self.assertIn(words, repr(result))
                self.assertIn(words, page.text)

    def test_a_preview_says_what_it_leaves_out(self):
        result = airlens.solve(room())
        for shown in repr(result), result._repr_html_():
            self.assertIn("no jets, recirculation or buoyancy", shown)

    def test_a_burst_is_also_drawn_at_its_worst(self):
        result = airlens.solve(room(source=[{"at": [2, 1, 1], "rate": "1 m3/h", "stop": 20}]))
        html = result._repr_html_()
        self.assertIn("<output>20 s</output>", html)
        self.assertIn("<output>5 min</output>", html)
        self.assertNotIn("display='none'", html)

    def test_a_users_text_stays_text(self):
        text = "</style><script>\x1b[2J"
        probes = [{"name": text, "at": [1, 1, 1.1]}]
        case = room(title=text, gas={"name": text}, probe=probes, limits={"exposure": "1 ppm"})
        result = airlens.solve(case)
        page = Page(result._repr_html_())
        self.assertNotIn("script", page.tags)
        self.assertIn("</style><script>", page.text)
        self.assertIn("<script>", repr(result))
        self.assertNotIn("\x1b", repr(result))


if __name__ == "__main__":
    unittest.main()
