"""Grammars that several tests use."""
import pathlib

ROOT = pathlib.Path(__file__).resolve().parents[2]
ENGLISH = ROOT / "grammars/english.adj"
TELESCOPE = "the dog saw a man with a telescope"
PAIRS = 'cfg pairs; S -> S S | "a";'
# Its time grows with the sixth power of the length.
SLOW = """tag slow; initial s = (S "a"); auxiliary u = (S (S "a" S*) "a"); auxiliary v = (S (S S* "a") "a");
          auxiliary w = (S "a" (S S*));"""
