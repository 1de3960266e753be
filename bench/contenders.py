"""The ways to take one timing. Each checks its answers, and knows its peak memory."""
import abc
import dataclasses
import pathlib
import re
import subprocess
import tempfile
import time
from typing import Sequence

Command = Sequence[str | pathlib.Path]


class BenchError(Exception):
    """A contender failed, or gave a wrong answer."""


@dataclasses.dataclass
class Contender(abc.ABC):
    name: str
    command: Command
    expected: list[str]
    tokens: int = 0  # of its input, where a row needs them
    peak_kb: int = 0
    growth_kb: int = 0  # from the end of loading to the peak of parsing
    unit = "ms"  # a thousandth of what `measure` gives

    @abc.abstractmethod
    def measure(self) -> float:
        """The seconds of one run."""

    def close(self) -> None:
        """Ends any process that is kept between runs."""

    def check(self, answers: list[str]) -> None:
        if len(answers) != len(self.expected):
            raise BenchError(f"{self.name} gave {len(answers)} answers, not {len(self.expected)}")
        for number, (found, wanted) in enumerate(zip(answers, self.expected), 1):
            if found != wanted:
                raise BenchError(f"{self.name} gave {found}, not {wanted}, for sentence {number}")


class Parsing(Contender):
    """One pass over the sentences, by a process that speaks the protocol of serve.hpp."""
    process: "subprocess.Popen[str] | None" = None
    loaded_kb = 0

    def reply(self) -> list[str]:
        assert self.process and self.process.stdout
        words = self.process.stdout.readline().split()
        if not words:
            raise BenchError(f"{self.name} ended with status {self.process.wait()}")
        return words

    def memory(self, field: str) -> int:
        assert self.process
        status = pathlib.Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.findall(rf"{field}:\s*(\d+)", status)[0])

    def load(self) -> float:
        self.process = subprocess.Popen(self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        text=True)
        seconds = float(self.reply()[0])
        self.peak_kb = max(self.peak_kb, self.memory("VmHWM"))
        pathlib.Path(f"/proc/{self.process.pid}/clear_refs").write_text("5")  # resets the peak
        self.loaded_kb = self.memory("VmRSS")
        return seconds

    def measure(self) -> float:
        if not self.process:
            self.load()
        assert self.process
        print(file=self.process.stdin, flush=True)
        seconds, *answers = self.reply()
        self.check(answers)
        self.peak_kb = max(self.peak_kb, self.memory("VmHWM"))
        self.growth_kb = self.memory("VmHWM") - self.loaded_kb
        return float(seconds)

    def close(self) -> None:
        if self.process:
            self.process.communicate()
            self.process = None


class Loading(Parsing):
    """The load of such a process, which then has to answer correctly."""

    def measure(self) -> float:
        seconds = self.load()
        super().measure()
        self.close()
        return seconds


class WholeCommand(Contender):
    """A command from start to end, whose lines are the answers."""

    def measure(self) -> float:
        # The first run, which is not counted, goes through GNU time for the peak memory.
        prefix = [] if self.peak_kb else ["time", "--format", "%M"]
        with tempfile.TemporaryFile("w+") as output:  # reading a pipe would take a core from the command
            start = time.perf_counter()
            done = subprocess.run([*prefix, *self.command], stdout=output, stderr=subprocess.PIPE, text=True,
                                  check=False)
            seconds = time.perf_counter() - start
            output.seek(0)
            answers = output.read().splitlines()
        if done.returncode not in ((0, 1) if self.expected else (0,)):  # 1 is for a rejected input
            raise BenchError(f"{self.name} ended with status {done.returncode}: {done.stderr}")
        self.check(answers)
        self.peak_kb = self.peak_kb or int(done.stderr.split()[-1])
        return seconds
