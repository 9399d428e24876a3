"""A small TOML file must not take all memory or end in a traceback."""

import pytest

from editing import replace
from inspecting import assert_finds

BOMBS = {
    "dotted key": "a" + ".a" * 40_000 + " = 1",
    "quoted parts": "'a'" + ' . "b\\""' * 10_000 + " = 1",
    "header": "[" + "a." * 40_000 + "a]",
    "inline": "x = {" + "a." * 40_000 + "a = 1}",
    "lists": "x = " + "[" * 5000,
    "deep value": "origin = " + "{a.b.c = " * 100 + "1" + "}" * 100,
    "long number": "origin = 0x" + "f" * 5000,
}


@pytest.mark.parametrize("line", BOMBS.values(), ids=BOMBS)
def test_it_is_refused(provbanan, line):
    replace(provbanan / "book.toml", "format = 1\n", f"format = 1\n{line}\n")
    assert_finds(provbanan, "book.toml:", "too-large")
