"""Fast parsers for context-free, tree adjoining, tree insertion and linear indexed grammars.

>>> language = load('cfg sums; E -> E "+" E | "n";')
>>> language.parse("n + n + n").count
2
"""
from ._core import Derivation, Language, Result, Tree, __version__
from ._data import (Alternative, Ambiguity, Clash, Completion, Diagnostic, Error, ForestNode, Fragment,
                    GrammarError, LimitError, Token, Use)
from ._loading import load, load_file

__all__ = ["Alternative", "Ambiguity", "Clash", "Completion", "Derivation", "Diagnostic", "Error",
           "ForestNode", "Fragment", "GrammarError", "Language", "LimitError", "Result", "Token", "Tree",
           "Use", "__version__", "load", "load_file"]
