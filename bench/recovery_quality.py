"""usage: recovery_quality.py BUILD. Five mistakes in each Lua and Python file, for us and tree-sitter."""
import pathlib
import subprocess
import sys
import tempfile

from language_rows import Corpus
from rows import Bench

with tempfile.TemporaryDirectory() as scratch:
    for language in ("lua", "python"):
        corpus = Corpus(Bench(pathlib.Path(sys.argv[1]).resolve(), pathlib.Path(scratch)), language)
        program = corpus.with_tree_sitter("recovery", [corpus.object, corpus.runtime])
        print(language, flush=True)
        subprocess.check_call(corpus.serving("", [program], corpus.paths).command)
