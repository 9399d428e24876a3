"""A small run of bench/faults.py holds a floor under the shares in docs/speed.md."""

import runpy
from collections import Counter
from pathlib import Path


def test_most_single_faults_in_inlandsbanan_are_caught():
    bench = runpy.run_path(str(Path(__file__).parents[2] / "bench" / "faults.py"))
    caught = Counter(kind for kind, _, was_caught in bench["trials"](each=12, seed=1) if was_caught)
    assert min(caught[kind] for kind in bench["FAULTS"]) >= 7
    assert caught.total() >= 50
