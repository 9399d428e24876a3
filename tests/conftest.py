"""Fixtures for every test. The browser's are in browser/conftest.py."""

import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import settings

from linjebok.cli import main
from linjebok.library import load_book
from linjebok.locations import CONTENT
from linjebok.model.version import checksum
from linjebok.pdf.typesetting import runner

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def typst_runner():
    """Spares a test the sections that another has had typeset, to the letter. Gives the real runner."""
    run, outputs = runner.run, {}

    def run_once(given):
        key = checksum(given)
        if key not in outputs:
            outputs[key] = run(given)
        return outputs[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runner, "run", run_once)
        yield run


@pytest.fixture
def typeset_anew(typst_runner, monkeypatch):
    monkeypatch.setattr(runner, "run", typst_runner)


@pytest.fixture
def provbanan(tmp_path):
    """A copy of the format 1 sample book, free to edit."""
    return Path(shutil.copytree(Path(__file__).parent / "books" / "provbanan", tmp_path / "provbanan"))


@pytest.fixture(scope="session")
def inlandsbanan():
    return load_book(CONTENT / "inlandsbanan")


@pytest.fixture
def linjebok():
    """Runs the command; an exception fails the test."""
    return lambda *arguments: CliRunner().invoke(main, [str(word) for word in arguments], catch_exceptions=False)
