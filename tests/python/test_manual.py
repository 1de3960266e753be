"""The Python of the README and of the manual."""
import doctest
import os
import re
import subprocess
import sys
import unittest

from samples import ROOT


def run_readme(python: str, environment: dict[str, str]) -> list[str]:
    """The lines that its example prints."""
    [example] = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)
    return subprocess.check_output([python, "-B", "-c", example], cwd=ROOT / "grammars", env=environment,
                                   text=True).splitlines()


class Manual(unittest.TestCase):
    def test_the_readme(self) -> None:
        count, *trees = run_readme(sys.executable, dict(os.environ))
        self.assertEqual((count, len(set(trees))), ("2", 2))

    def test_each_session_goes_as_it_is_printed(self) -> None:
        os.chdir(ROOT / "grammars")
        page = (ROOT / "docs/python.md").read_text("utf-8").replace("```\n", "\n")
        sessions = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
        outcome = doctest.DocTestRunner(verbose=False).run(sessions)
        self.assertEqual(outcome.failed, 0)
        self.assertGreater(outcome.attempted, 10)


if __name__ == "__main__":
    unittest.main()
