"""The bundled books, read once."""

from functools import cache

import pytest

from linjebok.brakes import Sections
from linjebok.library import load_book
from linjebok.locations import CONTENT


@pytest.fixture(scope="session")
def bundled():
    return cache(lambda name: load_book(CONTENT / name))


@pytest.fixture(scope="session")
def sections(bundled):
    return cache(lambda name: Sections(bundled(name)))
