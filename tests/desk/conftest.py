import shutil

import pytest

from desk_staff import Railway, make_quick, started_in


@pytest.fixture(scope="session")
def started(tmp_path_factory):
    return started_in(tmp_path_factory.mktemp("started"))


@pytest.fixture
def railway(started, tmp_path, monkeypatch):
    make_quick(monkeypatch)
    found = Railway(shutil.copytree(started, tmp_path / "railway"))
    yield found
    found.desk.close()


@pytest.fixture
def duty(railway):
    return railway.signed_in("Jour")


@pytest.fixture
def editor(railway):
    return railway.signed_in("Red")


@pytest.fixture
def admin(railway):
    return railway.signed_in("Chef")
