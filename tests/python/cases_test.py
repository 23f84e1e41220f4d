"""Cases as files and as dicts, and their errors."""

import datetime
import os
import shutil
import types
import unittest
from fractions import Fraction
from pathlib import Path

import airlens
import numpy as np
from support import BUILD, EXAMPLES, InFolder, figures, room


def vents(**changes):
    inflow, outflow = room()["vent"]
    return [inflow, {**outflow, **changes}]


class Files(InFolder):
    def test_each_kind_of_case_has_the_figures_of_the_command_line(self):
        for name in "office", "flat", "classroom", "poisson", "ksyta-smoke":
            with self.subTest(name):
                case = EXAMPLES / f"{name}.toml"
                summary = airlens.solve(case).summary
                self.assertEqual(figures(summary), self.command_line(case, "--summary-only"))

    def test_a_fault_has_the_message_of_the_command_line(self):
        Path("slip.toml").write_text('[room]\nbox = [4, 3, "2 kg"]\n')
        for name in "slip.toml", "absent.toml":
            said = self.execute(BUILD / "bin/airlens", "run", name, "--out", "out", status=2)
            with self.assertRaises(airlens.InputError) as caught:
                airlens.solve(name)
            self.assertEqual(f"airlens: {caught.exception}\n", said.stderr)

    def test_bad_arguments_are_refused(self):
        for error, message, case, options in [
            (airlens.InputError, "engine: .*built-in", room(), {"engine": "fluent"}),
            (airlens.InputError, "threads", room(), {"threads": 0}),
            (airlens.InputError, "threads", room(), {"threads": 2**32 + 1}),
            (airlens.InputError, "folder", "case.toml", {"folder": "."}),
            (airlens.InputError, "zero byte", f"{EXAMPLES}/flat.toml\0.bak", {}),
            (airlens.InputError, "empty", "", {}),
            (TypeError, "path or a dict", [room()], {}),
            (TypeError, "progress", room(), {"progress": True}),
        ]:
            with self.subTest(message), self.assertRaisesRegex(error, message):
                airlens.solve(case, **options)


class Dicts(InFolder):
    def test_other_spellings_give_the_same_figures(self):
        inflow, outflow = room()["vent"]
        spelt = room(
            title=None,
            obstacle=[],
            room=types.MappingProxyType({"box": np.array([4, 3, 2.5], dtype=np.float32)}),
            mesh={"size": Fraction(2, 5)},
            vent=({**inflow, "at": range(3), "radius": np.float64(0.3)}, outflow),
            gas={"name": np.str_("CO")},
            source={"at": (np.int8(2), "1.5 m", np.array(1)), "rate": "20 L/h"},
            transport={"duration": "5 min", "step": np.uint64(10), "stationary": np.False_},
        )
        self.assertEqual(
            figures(airlens.solve(spelt, threads=np.int64(2)).summary),
            figures(airlens.solve(room(), threads=1).summary),
        )

    def test_text_stays_text(self):
        name = 'a"\\ # = 1,000 \u2212 [x]\n\t\x7f ü 🧪'
        result = airlens.solve(room(probe=[{"name": name, "at": [1, 1, 1]}]))
        self.assertEqual(list(result.summary["probes"]), [name])

    def test_a_fault_names_its_key_and_item(self):
        loop = {}
        loop["mesh"] = loop
        for message, case in [
            ('^vent 2: unknown key "flw" in .vent.; did you mean "flow"', room(vent=vents(flw=1))),
            ("^vent 2: vent.radius: .*NaN", room(vent=vents(radius=float("nan")))),
            ("^vent 2: vent.radius: .*infinite", room(vent=vents(radius=10**400))),
            ("^vent 2: vent.radius: .*too large", room(vent=vents(radius=10**30))),
            ("^vent 2: vent.radius: write a number", room(vent=vents(radius=True))),
            ("^vent 2: vent.at: None cannot", room(vent=vents(at=[4, None, 1]))),
            ("^vent 2: vent.at: a set cannot", room(vent=vents(at={4, 2, 1}))),
            ("^vent 2: vent.at: .*over 1,000,000", room(vent=vents(at=np.zeros(2_000_000)))),
            ("^vent: this list mixes", room(vent=[*vents(), 3])),
            ("^mesh.size: .*kg", room(mesh={"size": "2 kg"})),
            ("^mesh: the key 1 is no string", room(mesh={1: 2})),
            ("^title: a date cannot", room(title=datetime.date(2030, 1, 1))),
            ("^title: .*not valid Unicode", room(title="\udc80")),
            ("^transport.step: give seconds", room(transport={"step": np.timedelta64(9, "ns")})),
            ("^probe 1: .*outside the room", room(probe=[{"at": [9, 1, 1]}])),
            ("^mesh.mesh.*nested", loop),
            ("^room: a case needs", {}),
        ]:
            with self.subTest(message), self.assertRaisesRegex(airlens.InputError, message):
                airlens.solve(case)

    def test_paths_start_from_the_folder_and_outlast_a_change_of_directory(self):
        Path("scans ü").mkdir()
        shutil.copy(EXAMPLES / "office.ply", "scans ü")
        case = {"room": {"scan": Path("office.ply")}, "mesh": {"size": 0.5}}
        with self.assertRaisesRegex(airlens.InputError, "office.ply"):
            airlens.solve(case)
        result = airlens.solve(case, folder="scans ü")
        os.chdir("scans ü")
        self.assertEqual(result.write("out"), [])
        self.assertEqual(airlens.load("out").summary["room"], result.summary["room"])
        with open("office.ply", "ab") as scan:
            scan.write(b"\n")
        with self.assertRaisesRegex(airlens.InputError, "office.ply: the file was changed"):
            result.write("again")
        self.assertFalse(Path("again").exists())


if __name__ == "__main__":
    unittest.main()
