"""The build back end for pip: it has CMake build the module, and packs that as a wheel.

`--config-settings build-dir=DIR` builds in DIR and keeps it. CMAKE_ARGS has more arguments for CMake.
"""
from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ["CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "cmake", "compiler", "docs",
           "grammars", "python", "runtime", "templates"]


def project(keyword: str) -> str:
    text = (ROOT / "CMakeLists.txt").read_text("utf-8")
    found = re.search(rf'project\(Adjoin .*?{keyword} (?:"([^"]*)"|(\S+))', text)
    assert found, keyword
    return found[1] or found[2]


def metadata() -> bytes:
    fields = [("Metadata-Version", "2.1"), ("Name", "adjoin"), ("Version", project("VERSION")),
              ("Summary", project("DESCRIPTION")), ("License", "MIT"), ("Requires-Python", ">=3.9"),
              ("Provides-Extra", "numpy"), ("Requires-Dist", 'numpy; extra == "numpy"'),
              ("Provides-Extra", "nltk"), ("Requires-Dist", 'nltk; extra == "nltk"'),
              ("Description-Content-Type", "text/markdown")]
    header = "".join(f"{name}: {value}\n" for name, value in fields)
    return header.encode() + b"\n" + (ROOT / "README.md").read_bytes()


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def job_count() -> int:
    """One for each core, as long as each has 2 GB."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return max(1, min(os.cpu_count() or 1, memory // 2_000_000_000))


def build_package(build: Path) -> dict[str, bytes]:
    fresh = [] if (build / "CMakeCache.txt").exists() else ["-DADJOIN_TESTS=OFF"]
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(job_count()))
    settings = ["-DADJOIN_PYTHON=ON", f"-DPython3_EXECUTABLE={sys.executable}", *fresh,
                *shlex.split(os.environ.get("CMAKE_ARGS", ""))]
    try:
        subprocess.check_call(["cmake", "-S", ROOT, "-B", build, *settings])
        subprocess.check_call(["cmake", "--build", build, "--target", "adjoin_python", "--parallel", jobs])
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}\ndocs/python.md lists the packages that the build needs")
    names = [path.name for path in sorted((ROOT / "python/adjoin").iterdir()) if path.is_file()]
    names.append("_core" + sysconfig.get_config_var("EXT_SUFFIX"))
    return {f"adjoin/{name}": (build / "python/adjoin" / name).read_bytes() for name in names}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: dict[str, str] | None = None,
                metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        files = build_package(Path((config_settings or {}).get("build-dir", scratch)))
    stem = f"adjoin-{project('VERSION')}"
    files[f"{stem}.dist-info/METADATA"] = metadata()
    files[f"{stem}.dist-info/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{stem}.dist-info/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: adjoin\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n".encode())
    record = f"{stem}.dist-info/RECORD"
    files[record] = ("".join(record_line(*file) for file in files.items()) + f"{record},,\n").encode()
    name = f"{stem}-{wheel_tag()}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: dict[str, str] | None = None) -> str:
    stem = f"adjoin-{project('VERSION')}"
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{stem}/{source}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        info = tarfile.TarInfo(f"{stem}/PKG-INFO")
        info.size = len(metadata())
        archive.addfile(info, io.BytesIO(metadata()))
    return f"{stem}.tar.gz"
