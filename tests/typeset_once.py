"""Spares tests the typesetting of a section that another test has had, to the letter."""

from linjebok.model.version import checksum
from linjebok.pdf.typesetting import runner

REAL_RUN = runner.run
_outputs = {}


def run_once(given):
    key = checksum(given)
    if key not in _outputs:
        _outputs[key] = REAL_RUN(given)
    return _outputs[key]
