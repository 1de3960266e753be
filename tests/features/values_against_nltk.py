"""Holds the verdict on each pair of values against NLTK's, with `adjoin` on the PATH.

One grammar has a rule that asks for each value, and a word that has each; `wN gM` tries one pair.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import nltk  # type: ignore

VALUES = r"""
a ; 'a' ; u"\x61" ; r'\x61' ; 1 ; 001 ; '1' ; True ; 'True' ; 0 ; -0 ; False ; None ; 'None' ; ?v
[] ; [p=a] ; [q=a] ; N[] ; N[]/N ; N[*slash*=N] ; [a] ; [a, b] ; [?v, ?v] ; [a, a] ; [[p=a], (a)] ; [[], ?v]
(/) ; () ; (a) ; (a, b) ; (b, a) ; (a + b) ; ((a) + (b)) ; ((a), b) ; (a, ?v) ; (1) ; (True)
{/} ; {a} ; {a, b} ; {b, a, b} ; {{a} + b} ; <kim> ; kim ; <fn(kim, lee)> ; <fn(kim)(lee)> ; <fn(?v)>
<\x.fn(x)> ; <\y.fn(y)> ; <\x y.fn(x,y)> ; <\y.\x.fn(y,x)> ; <\x y.fn(y,x)> ; <all x.fn(x)> ; <forall y.fn(y)>
<some x.fn(x)> ; <pp & qq & rr> ; <(pp and qq) ^ rr> ; <pp & (qq & rr)> ; <pp | qq & rr> ; <pp or (qq & rr)>
<kim != lee> ; <-(kim = lee)> ; <not kim = lee> ; <pp -> qq <-> rr> ; <(pp implies qq) iff rr>
<all x.fn(x) & pp> ; <(all x.fn(x)) & pp> ; <all x.(fn(x) & pp)>
""".replace("\n", " ; ").strip(" ;").split(" ; ")


def unifies(first: Any, second: Any) -> bool:
    try:
        return first.unify(second) is not None
    except TypeError:  # how NLTK fails on a list and a structure
        return False


def main() -> int:
    text = "".join(f"S -> 'w{n}' A[F={value}]\nA[F={value}] -> 'g{n}'\n" for n, value in enumerate(VALUES))
    grammar = nltk.grammar.FeatureGrammar.fromstring(text)
    wanted = [rule.rhs()[1] for rule in grammar.productions()[0::2]]
    given = [rule.lhs() for rule in grammar.productions()[1::2]]
    pairs = [(n, m) for n in range(len(VALUES)) for m in range(len(VALUES))]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "g.fcfg").write_text(text, encoding="utf-8")
        output = subprocess.run(["adjoin", "parse", "-q", "g.fcfg", "--show=verdict", "--format=json"],
                                cwd=folder, input="".join(f"w{n} g{m}\n" for n, m in pairs),
                                stdout=subprocess.PIPE, encoding="utf-8", check=False).stdout
    differences = 0
    for (n, m), line in zip(pairs, output.splitlines(), strict=True):
        theirs = unifies(wanted[n], given[m])
        if json.loads(line)["accepted"] != theirs:
            print(f"{VALUES[n]} and {VALUES[m]}: NLTK says {theirs}")
            differences += 1
    print(f"{len(pairs)} pairs, {differences} differ")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
