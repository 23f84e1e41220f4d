"""Follows the tutorial of docs/library.md, with whichever module this Python finds."""

import contextlib
import io
import re
import sys
import unittest
from pathlib import Path

from support import InFolder, figures, manual

SCRIPT = "\n".join(manual("python"))


class Tutorial(InFolder):
    def test_it_prints_what_the_page_says_and_has_the_figures_of_the_command_line(self):
        (case,) = manual("toml")
        Path("workshop.toml").write_text(case)
        Path("more.toml").write_text(case.replace("200 m3/h", "600 m3/h"))
        names = {}
        with contextlib.redirect_stdout(io.StringIO()) as output:
            exec(SCRIPT, names)
        stated = re.findall(r"^print\(.*  # (.*)$", SCRIPT, re.M)
        self.assertEqual(output.getvalue().splitlines(), stated)
        for result, file in [
            (names["result"], "workshop.toml"),
            (names["runs"][0], "workshop.toml"),
            (names["runs"][1], "more.toml"),
        ]:
            self.assertEqual(figures(result.summary), self.command_line(file, "--summary-only"))

    def test_mypy_accepts_it_and_finds_a_misuse(self):
        Path("tutorial.py").write_text(SCRIPT)
        Path("misuse.py").write_text(
            "import airlens\n"
            "airlens.solve(3)\n"
            "text: str = airlens.solve('a').sample('gas_ppm', [1, 1, 1])\n"
            "airlens.solve('a', progress=len)\n"
        )
        mypy = "mypy", "--strict", "--python-executable", sys.executable, "--cache-dir=/dev/null"
        report = self.execute(*mypy, "tutorial.py", "misuse.py", status=1).stdout
        faults = re.findall(r"^(\S+): error", report, re.M)
        self.assertEqual(faults, ["misuse.py:2", "misuse.py:3", "misuse.py:4"], report)


if __name__ == "__main__":
    unittest.main()
