"""`linjebok account`, and what `linjebok desk` refuses."""

import errno

from click.testing import CliRunner

from editing import replace
from linjebok.cli import main
from linjebok.commands import desk
from linjebok.publish import build


def account(railway, *arguments, password=""):
    return CliRunner().invoke(
        main, ["account", *arguments, "--data", str(railway.data)], f"{password}\r\n", catch_exceptions=False
    )


def test_accounts_are_managed_while_the_desk_runs(railway):
    assert "from 10" in account(railway, "add", "Åsa", "--role", "duty", password="kort").output
    assert account(railway, "add", "Åsa", "--role", "duty", password=" ett långt ord ").exit_code == 0
    assert "already" in account(railway, "add", "åsa", "--role", "admin", password="ett långt ord").output
    visitor = railway.visitor()
    assert visitor.sign_in("A\u030asa", " ett långt ord ").path == "/_desk/"
    assert account(railway, "password", "Åsa", password="ett annat ord").exit_code == 0
    assert visitor.get("").path.startswith("/_desk/logga-in")
    assert "duty   Åsa" in account(railway, "list").output
    assert [account(railway, "remove", "Åsa").exit_code for _ in range(2)] == [0, 2]


def test_the_desk_refuses_folders_that_would_leak_or_clash(railway, linjebok, tmp_path):
    for options, words in [
        (("--data", railway.data), "another desk"),
        (("--data", railway.book / "data"), "lies within --content"),
        (("--data", tmp_path / "out" / "data", "--out", tmp_path / "out"), "lies within --out"),
    ]:
        result = linjebok("desk", "--content", railway.content, "--port", 0, *options)
        assert result.exit_code == 2 and words in result.output


def test_a_start_on_a_full_disk_serves_the_old_site(railway, linjebok, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    served = []
    replace(railway.book / "book.toml", "Linjebok Provbanan", "Nytt namn")
    monkeypatch.setattr(build, "write_record", full)
    monkeypatch.setattr(desk.signal, "signal", lambda *_: None)
    monkeypatch.setattr(desk, "run", lambda app, *_, **__: served.append(app))
    railway.desk.close()
    result = linjebok("desk", "--content", railway.content, "--data", railway.data, "--port", 0)
    assert "No space left" in result.output and len(served) == 1
    assert "Linjebok Provbanan" in railway.listing()
    monkeypatch.undo()
    railway.start()
    assert "Nytt namn" in railway.listing()
