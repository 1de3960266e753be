"""The plain values and the exceptions that the module gives. All of them pickle."""
from __future__ import annotations

from typing import NamedTuple, Sequence


class Diagnostic(NamedTuple):
    """What Adjoin has to say about a grammar. `line` and `column` are 0 if it is nowhere in particular."""
    severity: str
    message: str
    hint: str
    file: str
    line: int
    column: int
    text: str

    def __str__(self) -> str:
        return self.text


class GrammarError(ValueError):
    """A grammar, a schema or an option that cannot be compiled."""

    def __init__(self, message: str, diagnostics: Sequence[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = list(diagnostics)


class LimitError(RuntimeError):
    """A load or a parse reached a limit, which is `memory`, `time` or `size`."""

    def __init__(self, message: str, limit: str = "size") -> None:
        super().__init__(message)
        self.limit = limit


class Token(NamedTuple):
    """`terminal` is its name in the grammar. `offset` counts bytes of UTF-8, and `column` characters."""
    text: str
    terminal: str | None
    offset: int
    line: int
    column: int


class Clash(NamedTuple):
    """Two values of a feature that do not unify, and the words that have each."""
    path: list[str]
    words: list[str]
    values: list[list[str]]


class Error(NamedTuple):
    """Why an input was rejected. `token` counts from 0, and `found` is None at the end of the input."""
    message: str
    token: int
    offset: int
    line: int
    column: int
    found: str | None
    expected: list[str]
    unknown_word: bool
    clash: Clash | None

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.message}" if self.line else self.message


class Completion(NamedTuple):
    """Whether a sentence starts with a prefix, whether that is a sentence, and what may follow it."""
    viable: bool
    complete: bool
    next: list[str]


class Alternative(NamedTuple):
    """One way to derive a node of a forest. Its children are indices of the forest."""
    name: str
    children: list[int]


class ForestNode(NamedTuple):
    """`kind` is `symbol`, `token`, `foot`, or `part` for the first children of a rule."""
    kind: str
    label: str
    span: tuple[int, int]
    gap: tuple[int, int] | None
    alternatives: list[Alternative]


class Use(NamedTuple):
    """A rule or an elementary tree in one reading of an ambiguous span."""
    name: str
    file: str
    line: int
    span: tuple[int, int]
    parts: list[tuple[int, int]]


class Ambiguity(NamedTuple):
    label: str
    span: tuple[int, int]
    gap: tuple[int, int] | None
    readings: list[list[Use]]
    has_more: bool


class Fragment(NamedTuple):
    span: tuple[int, int]
    labels: list[str]
    text: str
