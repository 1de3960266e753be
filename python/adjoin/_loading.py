"""Loading a grammar, and loading it again in another process.

A Language pickles as its recipe: the text of each of its files, and its options. Machine code would suit
only one kind of processor.
"""
from __future__ import annotations

import hashlib
import os
import pickle
import threading
from collections import OrderedDict
from typing import Any, Callable, Optional, Union

from . import _core, _nltk

Path = Union[str, "os.PathLike[str]"]
Resolver = Callable[[str], Optional[Union[str, bytes]]]

FORMATS = ("adj", "cfg", "pcfg", "fcfg", "abnf", "y", "yy", "g4", "xml", "gram")
KEPT_LANGUAGES = 8

restored: OrderedDict[bytes, _core.Language] = OrderedDict()
restoring = threading.Lock()


def encoded(text: str | bytes) -> bytes:
    return text.encode("utf-8", "surrogateescape") if isinstance(text, str) else text


def plain(value: Any) -> Any:
    if isinstance(value, (list, tuple)):
        return [plain(each) for each in value]
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def compile_text(text: bytes | None, name: str, resolver: Resolver | None,
                 options: dict[str, Any]) -> _core.Language:
    """Without a text, it reads the file `name`."""
    options = {key: plain(value) for key, value in options.items() if value is not None}
    files: dict[str, bytes] = {}

    def read(path: str) -> bytes | None:
        content = (resolver or _core.read_regular_file)(path)
        return None if content is None else files.setdefault(path, encoded(content))

    source = _core.read_file(name) if text is None else text
    return _core.compile(source, name, options, read, lambda: pickle.dumps((source, name, options, files), 4))


def restore(recipe: bytes) -> _core.Language:
    """A worker gets the same Language with each of its tasks, and compiles it once."""
    key = hashlib.sha256(recipe).digest()
    with restoring:
        if key not in restored:
            text, name, options, files = pickle.loads(recipe)
            restored[key] = _core.compile(text, name, options, files.get, lambda: recipe)
        restored.move_to_end(key)
        while len(restored) > KEPT_LANGUAGES:
            restored.popitem(last=False)
        return restored[key]


def renew_lock() -> None:
    """The thread that holds it at a fork is not in the child."""
    global restoring
    restoring = threading.Lock()


os.register_at_fork(after_in_child=renew_lock)


def load(grammar: Any, *, format: str | None = None, name: str = "<text>", resolver: Resolver | None = None,
         **options: Any) -> _core.Language:
    """Compiles the text of a grammar, or an `nltk.CFG`, `PCFG` or `FeatureGrammar`. Raises GrammarError.

    The text is in Adjoin's own language, unless `format` or the extension of `name` says otherwise.
    docs/python.md lists the options.
    """
    if _nltk.is_grammar(grammar):
        grammar, format = _nltk.write_grammar(grammar)
    if not isinstance(grammar, (str, bytes)):
        raise TypeError(f"a grammar is text or one of NLTK's, not {type(grammar).__name__}; "
                        "load_file takes a path")
    if format is not None and format not in FORMATS:
        raise ValueError(f"the format {format!r} is not one of {', '.join(FORMATS)}")
    if format is not None and not name.endswith("." + format):
        name += "." + format
    return compile_text(encoded(grammar), name, resolver, options)


def load_file(path: Path, *, resolver: Resolver | None = None, **options: Any) -> _core.Language:
    """Compiles a grammar in the format that its extension names. Raises GrammarError."""
    return compile_text(None, os.fspath(path), resolver, options)
