"""pip installs the package into an empty environment, outside the checkout, where it parses."""
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest

from samples import ROOT
from test_manual import run_readme

CLEAN = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


class Install(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def pip(self, *arguments: str | pathlib.Path) -> None:
        subprocess.run([sys.executable, "-B", "-m", "pip", *arguments, "--no-index", "--no-cache-dir", "-q"],
                       cwd=self.folder, env=CLEAN, check=True)

    def check_install(self, source: str | pathlib.Path) -> None:
        self.pip("install", "--target", "site", source)
        self.assertTrue((self.folder / "site/adjoin/_core.pyi").exists())
        printed = run_readme(sys.executable, CLEAN | {"PYTHONPATH": str(self.folder / "site")})
        self.assertEqual(printed[0], "2")


class Wheel(Install):
    def test_a_wheel(self) -> None:
        self.pip("wheel", ROOT, "--config-settings", "build-dir=" + os.environ["ADJOIN_BUILD"])
        [wheel] = self.folder.glob("adjoin-*.whl")
        self.check_install(wheel)


class FromGit(Install):
    def test_a_git_url(self) -> None:
        if not (ROOT / ".git").exists():
            self.skipTest("the source is not a git checkout")
        self.check_install(f"git+{ROOT.as_uri()}")


if __name__ == "__main__":
    unittest.main()
