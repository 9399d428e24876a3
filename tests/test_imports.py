"""What only some books or commands need is loaded when they need it."""

import subprocess
import sys

import pytest

from linjebok import brakes

ON_DEMAND = ("linjebok.derive", "linjebok.reader.files.workbooks.", "linjebok.brakes.train", "linjebok.brakes.summary")
RENDER = """
import sys
from linjebok.library import load_book
from linjebok.locations import CONTENT
from linjebok.web.files import SiteFiles
from linjebok.web.site import Site

files = SiteFiles(Site((load_book(CONTENT / "inlandsbanan"),)))
for path in files.paths:
    files.render(path)
print(*sys.modules)
"""


def test_a_typed_book_in_csv_loads_nothing_for_other_books():
    loaded = subprocess.run([sys.executable, "-c", RENDER], capture_output=True, text=True, check=True).stdout.split()
    assert "linjebok.brakes.port" in loaded
    assert [name for name in loaded if name.startswith(ON_DEMAND)] == []


def test_the_brake_package_gives_every_name_that_it_lists():
    assert [getattr(brakes, name).__name__ for name in brakes.__all__] == brakes.__all__
    with pytest.raises(AttributeError, match="no_such_name"):
        _ = brakes.no_such_name
