"""The library as others get it: through its CMake package, and through pip's backend."""

import re
import sys
import tarfile
import unittest
from pathlib import Path

from support import BUILD, ROOT, InFolder, manual


class CMakePackage(InFolder):
    def test_the_manuals_project_builds_on_a_moved_install_and_gives_the_commands_figures(self):
        self.execute("cmake", "--install", BUILD, "--component", "library", "--prefix", "first")
        prefix = Path("first").rename("moved").resolve()
        for name, language in [
            ("CMakeLists.txt", "cmake"),
            ("study.cpp", "cpp"),
            ("workshop.toml", "toml"),
        ]:
            Path(name).write_text(*manual(language))
        flags = "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror"
        self.execute("cmake", "-GNinja", "-Bbuild", f"-DCMAKE_PREFIX_PATH={prefix}", flags)
        self.execute("cmake", "--build", "build")
        self.assertIn(str(prefix), self.execute("ldd", "build/study").stdout)
        done = self.execute("build/study")
        summary = self.command_line("workshop.toml", "--summary-only")
        mean, bench = summary["gas"]["mean_ppm"], summary["probes"]["bench"]["ppm"]
        self.assertEqual(
            done.stdout.splitlines(),
            [f"{mean:g} ppm on average, {bench:g} at the bench"]
            + [f"{name}: {v['state']}. {v['why']}" for name, v in summary["verdicts"].items()],
        )
        self.assertEqual(done.stderr, "")

    def test_only_the_interface_is_exported(self):
        symbols = self.execute("nm", "-DC", "--defined-only", BUILD / "lib/libairlens.so").stdout
        self.assertIn("airlens::v1::solve(", symbols)
        own = re.compile(r"\w+ \w ([a-z ]+ for )?airlens::v1::")
        self.assertEqual([line for line in symbols.splitlines() if not own.match(line)], [])


class Backend(InFolder):
    def test_a_source_archive_configures_up_to_a_missing_library_and_says_what_to_install(self):
        backend = "import cmake_backend as backend; backend.build_{}('.')"
        self.python(backend.format("sdist"), PYTHONPATH=str(ROOT / "packaging/python"))
        with tarfile.open(*Path().glob("airlens-*.tar.gz")) as archive:
            archive.extractall("source")
        (source,) = Path("source").resolve().iterdir()
        Path("lacking.cmake").write_text("set(CMAKE_IGNORE_PREFIX_PATH / /usr /usr/local)")
        done = self.execute(
            *(sys.executable, "-B", "-c", backend.format("wheel")),
            status=1,
            PYTHONPATH=str(source / "packaging/python"),
            CMAKE_TOOLCHAIN_FILE=str(Path("lacking.cmake").resolve()),
        )
        self.assertIn('provided by "CGAL"', done.stderr)
        self.assertRegex(done.stderr, "sudo apt-get install .*libcgal-dev")
        self.assertEqual(list(source.glob("build*")), [])


if __name__ == "__main__":
    unittest.main()
