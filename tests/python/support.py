"""What the tests of the Python module share. AIRLENS_BUILD names the build folder."""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["AIRLENS_BUILD"]).resolve()
EXAMPLES = BUILD / "examples"
ROOT = Path(__file__).resolve().parents[2]


def room(**changes):
    """A case that is solved in a few milliseconds."""
    return {
        "room": {"box": [4, 3, 2.5]},
        "mesh": {"size": 0.4},
        "vent": [
            {"kind": "inflow", "at": [0, 1, 2], "radius": 0.3, "flow": "100 m3/h"},
            {"kind": "outflow", "at": [4, 2, 0.5], "radius": 0.3},
        ],
        "gas": {"name": "CO"},
        "source": [{"at": [2, 1.5, 1], "rate": "20 L/h"}],
        "transport": {"duration": 300, "step": 10},
        "probe": [{"name": "desk", "at": [3, 1, 1.2]}],
        **changes,
    }


def endless():
    """A case that would take days."""
    return room(
        mesh={"size": 0.1},
        flow={"model": "navier-stokes", "start": "rest"},
        transport={"duration": "2000 h", "step": "1 h"},
    )


def figures(summary):
    return {key: value for key, value in summary.items() if key != "seconds"}


def manual(language):
    """The blocks of the library's page that are in this language."""
    page = (ROOT / "docs/library.md").read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```$", page, re.M | re.S)


class InFolder(unittest.TestCase):
    """Each test has an empty working folder."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def execute(self, *command, status=0, **variables):
        done = subprocess.run(
            command, capture_output=True, text=True, env={**os.environ, **variables}, timeout=600
        )
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def python(self, code, *flags, **variables):
        return self.execute(sys.executable, "-B", *flags, "-c", code, **variables)

    def command_line(self, case, *options):
        """The figures of `airlens run`, whose files are left in command/."""
        self.execute(BUILD / "bin/airlens", "run", case, "--out", "command", *options)
        return figures(json.loads(Path("command/summary.json").read_text(encoding="utf-8")))
