"""Rows on the size of programs."""
import dataclasses
import pathlib
import subprocess

from contenders import BenchError
from rows import BENCH, ROOT, Bench


@dataclasses.dataclass
class SizeRow:
    """A stripped program with a generated parser, linked as CMake links it."""
    name: str
    grammar: pathlib.Path
    program: pathlib.Path
    answers: dict[str, str]  # how the output starts, by input
    most_kb: int

    def report(self, bench: Bench) -> str:
        folder = bench.scratch / self.name
        subprocess.check_call([bench.build / "bin/adjoin", "generate", self.grammar, "--quiet", "-o", folder])
        subprocess.check_call([bench.cached("CMAKE_CXX_COMPILER"), "-std=c++20", "-O2", "-DNDEBUG", "-s",
                               f"-I{ROOT}/runtime/include", f"-I{folder}", self.program,
                               *folder.glob("*.cpp"), bench.build / "runtime/libadjoin_runtime.a",
                               "-Wl,--gc-sections", "-o", folder / "app"])
        for text, wanted in self.answers.items():
            found = subprocess.run([folder / "app"], input=text, capture_output=True, text=True).stdout
            if not found.startswith(wanted):
                raise BenchError(f"{text} gave {found}, not {wanted}")
        size = (folder / "app").stat().st_size / 1000
        return f"{size:.0f} KB (at most {self.most_kb})" + ("" if size <= self.most_kb else " MISSED")


SIZE_ROWS = [
    SizeRow("small-runtime", ROOT / "grammars/json.adj", BENCH / "json_trees.cpp",
            {"[1]": "(Value (Array [ (Value 1) ]))", "[1 2]": '1:4: unexpected "2"'}, most_kb=200),
]
