"""Times Adjoin against its peers, and prints each ratio with its target.

The two sides of a row take turns. The first run of each is not counted, the answers of every run
are checked, and the time is the median. Rows on real grammars need ADJOIN_DATA. The exit status is
1 if a run failed or an answer was wrong; a missed target is only printed.
"""
import argparse
import fnmatch
import pathlib
import statistics
import subprocess
import sys
import tempfile

from antlr_rows import ANTLR_ROWS
from check_rows import CHECK_ROWS
from contenders import BenchError, Contender
from feature_rows import FEATURE_ROWS
from language_rows import LANGUAGE_ROWS
from long_rows import LONG_ROWS
from pass_rows import PASS_ROWS
from python_rows import PYTHON_ROWS
from rows import ROWS, Bench, NoData, Row
from size_rows import SIZE_ROWS, SizeRow
from sql_rows import SQL_ROWS
from value_rows import VALUE_ROWS


def side(contender: Contender, seconds: float) -> str:
    return f"{contender.name:<10}{seconds * 1000:>10.3f} {contender.unit}{contender.peak_kb / 1024:>6.0f} MB"


def judge(row: Row, ratio: float) -> str:
    """`ratio` is ours over the peer's."""
    if row.faster:
        text, met = f"{1 / ratio:.2f}x as fast (at least {row.faster:g})", 1 / ratio >= row.faster
    else:
        text, met = f"{ratio:.2f}x as much (at most {row.within:g})", ratio <= row.within
    return text + ("" if met else " MISSED")


def judge_difference(row: Row, seconds: float) -> str:
    text = f"{seconds * 1000:.2f} ms more (at most {row.seconds_more * 1000:g})"
    return text + ("" if seconds <= row.seconds_more else " MISSED")


def run_row(row: Row | SizeRow, bench: Bench, runs: int) -> str:
    if isinstance(row, SizeRow):
        return row.report(bench)
    ours, peer = row.make(bench)
    try:
        rounds = [(ours.measure(), peer.measure()) for _ in range(1 + runs)][1:]
    finally:
        ours.close()
        peer.close()
    our_seconds, peer_seconds = (statistics.median(column) for column in zip(*rounds))
    scale = peer.tokens / ours.tokens if row.by_token else 1
    text = " | ".join([side(ours, our_seconds), side(peer, peer_seconds),
                       judge_difference(row, our_seconds - peer_seconds) if row.seconds_more
                       else judge(row, scale * our_seconds / peer_seconds)])
    if row.bytes_a_token:
        our_bytes, peer_bytes = (one.growth_kb * 1024 / one.tokens for one in (ours, peer))
        text += f"; {our_bytes:.1f} bytes a token against {peer_bytes:.1f} (at most {row.bytes_a_token:g})"
        text += "" if our_bytes <= row.bytes_a_token else " MISSED"
    if row.no_more_memory:
        text += f"; parsing takes {ours.growth_kb} kB against {peer.growth_kb} kB"
        text += "" if ours.growth_kb <= peer.growth_kb else " MISSED"
    if row.memory_too:
        ratio = ours.growth_kb / max(peer.growth_kb, 1)
        text += f"; parsing takes {ours.growth_kb} kB against {peer.growth_kb} kB: {judge(row, ratio)}"
    return text


def main() -> int:
    rows = ROWS + LONG_ROWS + PASS_ROWS + CHECK_ROWS + FEATURE_ROWS + VALUE_ROWS
    rows += ANTLR_ROWS + SQL_ROWS + PYTHON_ROWS + LANGUAGE_ROWS
    all_rows: list[Row | SizeRow] = [*rows, *SIZE_ROWS]
    names = [row.name for row in all_rows]
    cli = argparse.ArgumentParser(prog="bench/run", description=__doc__, epilog="rows: " + ", ".join(names))
    cli.add_argument("rows", nargs="*", default=["*"], help="names or patterns like 'dense-*' (default: all)")
    cli.add_argument("--runs", type=int, default=5, help="timed runs of each side (default: 5)")
    cli.add_argument("--build", type=pathlib.Path, required=True, help=argparse.SUPPRESS)
    options = cli.parse_args()
    if options.runs < 1:
        cli.error("--runs must be at least 1")
    for pattern in options.rows:
        if not fnmatch.filter(names, pattern):
            cli.error(f"no row matches {pattern}; the rows are {', '.join(names)}")
    failed = False
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build, pathlib.Path(scratch))
        if bench.cached("CMAKE_BUILD_TYPE") != "Release":
            print("warning: this is not a Release build", file=sys.stderr)
        for row in all_rows:
            if not any(fnmatch.fnmatch(row.name, pattern) for pattern in options.rows):
                continue
            try:
                text = run_row(row, bench, options.runs)
            except NoData as missing:
                text = f"skipped: {missing.args[0] if missing.args else 'ADJOIN_DATA'} is not set"
            except (BenchError, OSError, subprocess.CalledProcessError) as error:
                text, failed = f"FAILED: {error}", True
            print(f"{row.name:<22}{text}", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
