"""Builds the Python package with CMake, for pip (PEP 517).

The module reaches its library through ctypes, so one wheel serves every Python on a system.
"""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = (
    *("CMakeLists.txt", "README.md", "dev", "pyproject.toml"),
    *("assets", "cmake", "docs", "kernels", "packaging", "shaders", "src"),
)


def stated(file: str, pattern: str) -> str:
    return str(re.findall(pattern, (ROOT / file).read_text(encoding="utf-8"))[0])


VERSION = stated("CMakeLists.txt", r"project\(airlens VERSION (\S+)")
NAME = f"airlens-{VERSION}"
TAG = "py3-none-" + re.sub(r"\W", "_", sysconfig.get_platform())
# NumPy is an extra, so that the package installs where there is no index.
METADATA = f"""Metadata-Version: 2.1
Name: airlens
Version: {VERSION}
Summary: {stated("CMakeLists.txt", r'DESCRIPTION "(.*)"')}
Classifier: Operating System :: POSIX :: Linux
Classifier: Typing :: Typed
Requires-Python: >=3.9
Provides-Extra: numpy
Requires-Dist: numpy>=1.21; extra == "numpy"
"""


def what_to_install() -> str:
    packages = stated("dev", r"library_packages=\(([^)]*)\)").split()
    return (
        "Airlens is compiled on this machine, and needs CMake 3.25, a C++20 compiler and some "
        "libraries. On Debian 12, install them with\n\n"
        f"  sudo apt-get install {' '.join(packages)}\n\n"
        "Elsewhere, install their equivalents."
    )


def cmake(*arguments: str | Path, remedy: str) -> None:
    if subprocess.run(["cmake", *arguments]).returncode != 0:
        sys.exit(f"\nairlens: CMake failed, as it says above. {remedy}")


def has_usual_compiler() -> bool:
    """Whether this is the system on which the code is kept free of warnings."""
    release = Path("/etc/debian_version")
    return "CXX" not in os.environ and release.is_file() and release.read_text().startswith("12.")


def compile_package(build: Path) -> Path:
    """Returns the folder that holds airlens/."""
    if sys.platform != "linux":
        sys.exit("airlens: the Python module needs Linux; on Windows, use WSL")
    if not shutil.which("cmake"):
        sys.exit(f"airlens: there is no cmake. {what_to_install()}")
    cmake(
        *("-S", ROOT, "-B", build),
        *(["-GNinja"] if shutil.which("ninja") else []),
        *("-DCMAKE_BUILD_TYPE=Release", "-DAIRLENS_PROGRAM=OFF", "-DAIRLENS_TLS=OFF"),
        # With the release preset's flags, ccache serves both builds.
        f"-DCMAKE_COMPILE_WARNING_AS_ERROR={'ON' if has_usual_compiler() else 'OFF'}",
        remedy=what_to_install(),
    )
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    cmake(
        *("--build", build, "--target", "airlens_python", "--parallel", jobs),
        remedy=f"If memory ran out, set CMAKE_BUILD_PARALLEL_LEVEL=1. {what_to_install()}",
    )
    prefix = build / "wheel"
    cmake(
        *("--install", build, "--component", "python", "--prefix", prefix, "--strip"),
        remedy="Check that the disk has room.",
    )
    return prefix


def record_of(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: Mapping[str, object] | None = None
) -> str:
    folder = Path(metadata_directory, f"{NAME}.dist-info")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "METADATA").write_text(METADATA)
    (folder / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: airlens\nRoot-Is-Purelib: false\nTag: {TAG}\n"
    )
    shutil.copyfile(ROOT / "packaging/linux/copyright", folder / "COPYING")
    return folder.name


def build_wheel(
    wheel_directory: str,
    config_settings: Mapping[str, object] | None = None,
    metadata_directory: str | None = None,
) -> str:
    wheel = Path(wheel_directory, f"{NAME}-{TAG}.whl")
    # Beside build/, the sources have the relative paths that ccache knows them by.
    beside = ROOT if os.access(ROOT, os.W_OK) else None
    with tempfile.TemporaryDirectory(prefix="build-wheel-", dir=beside) as build:
        prefix = compile_package(Path(build))
        info = prepare_metadata_for_build_wheel(str(prefix))
        record = ""
        with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            for file in sorted(filter(Path.is_file, prefix.rglob("*"))):
                name = file.relative_to(prefix).as_posix()
                archive.write(file, name)
                record += record_of(name, file.read_bytes())
            archive.writestr(f"{info}/RECORD", f"{record}{info}/RECORD,,\n")
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: Mapping[str, object] | None = None) -> str:
    sdist = Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(sdist, "w:gz") as archive:
        for name in SOURCES:
            archive.add(
                ROOT / name,
                f"{NAME}/{name}",
                filter=lambda entry: None if entry.name.endswith("__pycache__") else entry,
            )
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(METADATA.encode())
        archive.addfile(entry, io.BytesIO(METADATA.encode()))
    return sdist.name
