"""usage: python_worker.py ENGINE GRAMMAR SENTENCES. Speaks the protocol of serve.hpp, from Python.

`count` and `tree` are Adjoin's. `threads-N` counts with N threads, each of which takes one stretch.
Any other engine is the name of one of NLTK's chart parsers, which gives the first tree.
"""
import concurrent.futures
import pathlib
import sys
import time
from typing import Callable

import adjoin

Pass = Callable[[list[str]], list[str]]


def nltk_pass(parser_name: str, path: str) -> Pass:
    import nltk  # type: ignore
    parser = getattr(nltk.parse, parser_name)(nltk.CFG.fromstring(pathlib.Path(path).read_text("latin-1")))

    def first_tree(sentence: str) -> str:
        try:
            return "0" if next(parser.parse(sentence.split()), None) is None else "1"
        except ValueError:  # an unknown word
            return "0"
    return lambda sentences: [first_tree(sentence) for sentence in sentences]


def threaded(one: Pass, threads: int) -> Pass:
    pool = concurrent.futures.ThreadPoolExecutor(threads)

    def run(sentences: list[str]) -> list[str]:
        share = -(-len(sentences) // threads)
        parts = [sentences[first:first + share] for first in range(0, len(sentences), share)]
        return [answer for part in pool.map(one, parts) for answer in part]
    return run


def load(engine: str, path: str) -> Pass:
    if engine.endswith("Parser"):
        return nltk_pass(engine, path)
    parse = adjoin.load_file(path).parse
    if engine == "tree":
        return lambda sentences: ["1" if each and each.tree() else "0" for each in map(parse, sentences)]

    def count(sentences: list[str]) -> list[str]:
        return [str(parse(sentence).count) for sentence in sentences]
    return count if engine == "count" else threaded(count, int(engine.removeprefix("threads-")))


def main(engine: str, grammar: str, sentence_file: str) -> None:
    sentences = pathlib.Path(sentence_file).read_text("utf-8").splitlines()
    start = time.perf_counter()
    run = load(engine, grammar)
    print(time.perf_counter() - start, flush=True)
    for _ in sys.stdin:
        passes, start = 0, time.perf_counter()
        while passes == 0 or time.perf_counter() - start < 0.1:
            answers = run(sentences)
            passes += 1
        print((time.perf_counter() - start) / passes, *answers, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
