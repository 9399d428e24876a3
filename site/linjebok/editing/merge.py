"""Makes the same change in a later copy of a text file."""

from difflib import SequenceMatcher


def merged(before: bytes, after: bytes, later: bytes) -> bytes | None:
    """`later` with all that turned `before` into `after`. None if it no longer has every line that was changed."""
    old, new, theirs = before.splitlines(), after.splitlines(), later.splitlines()
    kept = SequenceMatcher(None, old, theirs, autojunk=False).get_matching_blocks()
    for change, start, end, new_start, new_end in reversed(SequenceMatcher(None, old, new, False).get_opcodes()):
        if change == "equal":
            continue
        # New lines belong between the same two neighbours.
        first, last = (max(start - 1, 0), min(end + 1, len(old))) if start == end else (start, end)
        block = next((one for one in kept if one.a <= first and last <= one.a + one.size), None)
        if block is None:
            return None
        theirs[start - block.a + block.b : end - block.a + block.b] = new[new_start:new_end]
    ending = b"\r\n" if b"\r\n" in later else b"\n"
    return b"".join(line + ending for line in theirs)
