"""Double taps, two people at once, kills, a full disk, and backups."""

import errno
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from desk_staff import Railway, files_of, with_speed
from linjebok.desk.publishing import folders
from linjebok.library import load_book
from linjebok.publish import build


def test_a_double_tap_makes_one_entry(railway, duty):
    preview = duty.preview()
    with ThreadPoolExecutor(2) as pool:
        answers = [*pool.map(lambda _: preview.publish(), range(2)), preview.publish()]
    assert len({page.path for page in answers}) == 1 and len(railway.entries()) == 1
    lifting = duty.get("provbanan/").follow("Upphäv")
    assert ["Upphävd" in lifting.submit("Ja").text for _ in range(2)] == [True, True]


def test_a_form_that_is_filled_in_anew_after_going_back_makes_another(railway, duty):
    form = duty.get("provbanan/nedsattning/ny")
    for km in ("12", "15"):
        form.submit("Visa", fran=km, till="16", sth="20").publish()
    assert len(railway.entries()) == 2


def test_two_people_both_get_theirs_or_a_clear_conflict(railway, duty, editor):
    previews = [duty.preview(), editor.preview(fran="15", till="16", sth="30")]
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda page: page.publish(), previews))
    assert sorted(one["kmh"] for one in railway.entries()) == [20, 30]
    assert sorted(one["number"] for one in railway.entries()) == ["1", "2"]
    lifting = editor.get("provbanan/").follow("Upphäv")
    duty.get("provbanan/").follow("Ändra").submit("Visa", sth="10").publish()
    assert "Någon annan har just ändrat" in lifting.submit("Ja").text
    assert [one["kmh"] for one in railway.entries()] == [10, 30]


# Ends the process, with no clearing up, when `function` has been called `count` times.
KILLED = """
import importlib, os, pathlib, sys
import pytest
import desk_staff

root, place, name, count = sys.argv[1:]
desk_staff.make_quick(pytest.MonkeyPatch())
railway = desk_staff.Railway(pathlib.Path(root))
page = railway.signed_in("Chef").get("provbanan/rattelse")
module, calls = importlib.import_module(place), []
function = getattr(module, name)

def dying(*arguments):
    function(*arguments)
    calls.append(1)
    if len(calls) == int(count):
        os._exit(9)

setattr(module, name, dying)
page.submit("Godkänn")
"""


@pytest.mark.parametrize(
    ("module", "function", "count", "is_kept"),
    [
        (folders, "_put", 1, False),
        (folders, "_put", 3, True),
        (build, "swap", 1, True),
    ],
    ids=["half the folder", "half the published copy", "the site but not the log"],
)
def test_after_a_kill_a_change_is_everywhere_or_nowhere(railway, editor, module, function, count, is_kept):
    before = files_of(railway.book)
    editor.upload("rattelse", with_speed(45) | with_speed(45, "granvik-ekeryd"))
    railway.desk.close()
    arguments = [sys.executable, "-c", KILLED, railway.root, module.__name__, function, str(count)]
    assert subprocess.run(arguments, env=os.environ | {"PYTHONPATH": str(Path(__file__).parents[1])}).returncode == 9
    railway.start()
    in_folder = [
        any(row.speed and row.speed.kmh == 45 for row in route.rows) for route in load_book(railway.book).routes
    ]
    on_site = [">45<" in railway.listing(route=route) for route in ("ekeryd-granvik", "granvik-ekeryd")]
    assert [*in_folder, *on_site] == [is_kept] * 4
    assert railway.actions()[2:] == ["correction", "approved"][: 1 + is_kept]
    assert files_of(railway.book).keys() == before.keys()
    assert ("Väntar" in editor.get("provbanan/redigera").text) != is_kept


@pytest.mark.parametrize("where", ["database", "folder", "site"])
def test_a_full_disk_leaves_all_as_it_was(railway, duty, monkeypatch, where):
    def full(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    duty.issue()
    preview, before = duty.preview(fran="15", till="16"), (files_of(railway.content), files_of(railway.site))
    with monkeypatch.context() as patch:
        if where == "database":
            railway.desk.database.execute(
                "CREATE TEMP TRIGGER full BEFORE INSERT ON log BEGIN INSERT INTO files VALUES ('x', zeroblob(999999)); END"
            )
            railway.desk.database.execute("PRAGMA max_page_count = 1")
        else:
            patch.setattr(*((os, "fsync") if where == "folder" else (build, "write_record")), full)
        page = preview.publish()
    assert page.status == 507 and "Disken kan vara full" in page.text
    assert (files_of(railway.content), files_of(railway.site)) == before
    railway.restart()
    assert railway.actions()[2:] == ["issued"] and len(railway.entries()) == 1
    assert "Nr 2" in preview.publish().text


def test_a_backup_restores_books_accounts_log_and_what_awaits_approval(railway, duty, editor, linjebok, tmp_path):
    duty.issue()
    editor.upload("rattelse", with_speed(45))
    file, new = tmp_path / "backup.zip", tmp_path / "new"
    assert linjebok("backup", file, "--content", railway.content, "--data", railway.data).exit_code == 0
    folders = ("--content", new / "content", "--data", new / "data")
    (tmp_path / "cut.zip").write_bytes(file.read_bytes()[:-200])
    assert "not a whole backup" in linjebok("restore", tmp_path / "cut.zip", *folders).output
    assert linjebok("restore", file, *folders).exit_code == 0
    assert "not empty" in linjebok("restore", file, *folders).output
    restored = Railway(new, staff={})
    assert files_of(restored.content) == files_of(railway.content) and files_of(restored.site) == files_of(railway.site)
    assert restored.actions() == railway.actions()
    assert restored.desk.database.execute("SELECT count(*) FROM sessions").fetchone()[0] == 0
    restored.signed_in("Chef").get("provbanan/rattelse").submit("Godkänn")
    assert ">45<" in restored.listing()
    restored.desk.close()
