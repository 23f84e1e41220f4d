"""The module as a guest in a process: progress, Ctrl+C, threads, locale and output."""

import json
import os
import signal
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import airlens
from support import EXAMPLES, InFolder, endless, figures, room


class Host(InFolder):
    def require_recovery(self):
        """The solve that was stopped really ends, and the next is right."""
        for thread in threading.enumerate():
            if thread.name == "airlens":
                thread.join(300)
                self.assertFalse(thread.is_alive())
        self.assertAlmostEqual(airlens.solve(room()).summary["flow"]["supply_m3_h"], 100)

    def test_progress_tells_each_stage_in_the_callers_thread(self):
        heard = []
        airlens.solve(room(), progress=lambda *told: heard.append((threading.get_ident(), *told)))
        self.assertEqual({thread for thread, _, _ in heard}, {threading.get_ident()})
        last = {stage: fraction for _, stage, fraction in heard}
        self.assertEqual(last, dict.fromkeys(["room", "mesh", "flow", "age of air", "gas"], 1))

    def test_what_progress_raises_stops_the_solve(self):
        def give_up(stage, fraction):
            raise LookupError(stage)

        for case in room(), endless():
            self.assertRaises(LookupError, airlens.solve, case, progress=give_up)
        self.require_recovery()

    def test_ctrl_c_is_a_keyboard_interrupt(self):
        # With no callback. The timer's thread runs only if the GIL is free.
        self.addCleanup(signal.signal, signal.SIGINT, signal.getsignal(signal.SIGINT))
        signal.signal(signal.SIGINT, signal.default_int_handler)
        with self.assertRaises(KeyboardInterrupt):
            threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
            airlens.solve(endless(), threads=1)
        self.require_recovery()

    def test_threads_solve_and_read_at_once(self):
        cases = [
            room(flow={"model": model}, source=[{"at": [2, 1, 1], "rate": f"{rate} L/h"}])
            for model in ("potential", "navier-stokes", "network")
            for rate in (1, 2)
        ]
        with ThreadPoolExecutor(len(cases)) as pool:
            results = list(pool.map(airlens.solve, cases))
            addresses = set(pool.map(lambda _: results[2].field("gas_ppm").ctypes.data, range(20)))
        self.assertEqual(len(addresses), 1)
        for case, result in zip(cases, results):
            self.assertEqual(figures(result.summary), figures(airlens.solve(case).summary))

    def test_it_prints_nothing_and_a_decimal_comma_changes_nothing(self):
        self.execute("localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./comma")
        case = EXAMPLES / "office.toml"
        done = self.python(
            "import airlens, locale\n"
            "locale.setlocale(locale.LC_ALL, 'comma')\n"
            f"result = airlens.solve({str(case)!r})\n"
            "result.write('out'), result._repr_html_(), airlens.load('out')\n"
            "assert locale.str(0.5) == '0,5'\n",
            LOCPATH=os.getcwd(),
        )
        self.assertEqual(done.stdout + done.stderr, "")
        summary = json.loads(Path("out/summary.json").read_bytes())
        self.assertEqual(figures(summary), self.command_line(case))
        for name in "case.toml", "probes.csv", "results.pvd", "result.glb":
            self.assertEqual(Path("out", name).read_bytes(), Path("command", name).read_bytes())

    def test_without_numpy_only_arrays_are_missing(self):
        done = self.python(
            "import airlens\n"
            f"result = airlens.solve({room()!r})\n"
            "print(round(result.summary['flow']['supply_m3_h']), result.times[-1])\n"
            "try: result.sample('gas_ppm', [1, 1, 1])\n"
            "except ImportError as error: print(error)\n",
            "-S",
        )
        self.assertRegex(done.stdout, "^100 300.0\n.*pip install numpy")

    def test_openfoam_solves_and_keeps_the_hosts_handler(self):
        heard = []
        self.addCleanup(signal.signal, signal.SIGCHLD, signal.SIG_DFL)
        signal.signal(signal.SIGCHLD, lambda *_: heard.append("child"))
        case = room(flow={"model": "navier-stokes"}, transport={"stationary": True})
        result = airlens.solve({**case, "mesh": {"size": 0.6}}, engine="openfoam", threads=1)
        self.assertTrue(heard)
        self.assertEqual(result.summary["engine"]["name"], "openfoam")
        self.assertAlmostEqual(result.summary["gas"]["exhaust_ppm"], 200, delta=10)
        desk = result.summary["probes"]["desk"]["ppm"]
        self.assertAlmostEqual(float(result.sample("gas_ppm", [3, 1, 1.2])), desk, 6)


if __name__ == "__main__":
    unittest.main()
