"""usage: ast_parse.py PATHS. Serves ast.parse on those files, as serve.hpp does."""
import ast
import pathlib
import sys
import time
import warnings

warnings.simplefilter("ignore")
texts = [pathlib.Path(path).read_bytes() for path in pathlib.Path(sys.argv[1]).read_text().splitlines()]
print(0, flush=True)
for _ in sys.stdin:
    start = time.perf_counter()
    answers = [int(isinstance(ast.parse(text), ast.Module)) for text in texts]
    print(time.perf_counter() - start, *answers, flush=True)
