"""Double taps, two people at once, kills, a full disk, and backups."""

import errno
import os
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from desk_staff import DOWN, Railway, files_of, with_speed
from linjebok.desk.errors import RefusedError
from linjebok.desk.publishing import child, folders
from linjebok.desk.store.log import Log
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


@pytest.mark.parametrize("job", ["restriction", "approval"])
def test_after_a_kill_at_any_step_a_change_is_everywhere_or_nowhere(railway, admin, tmp_path, monkeypatch, job):
    """A kill leaves the disk as it is at that moment, so a desk is started on a copy from after each write."""
    if job == "approval":
        railway.signed_in("Red").upload("rattelse", with_speed(45) | with_speed(45, DOWN))
    page = admin.preview() if job == "restriction" else admin.get("provbanan/rattelse")
    before, logged, copies = files_of(railway.book), railway.actions(), []

    def then_copy(function):
        def step(*arguments, **options):
            result = function(*arguments, **options)
            copies.append(shutil.copytree(railway.root, tmp_path / str(len(copies))))
            return result

        return step

    with monkeypatch.context() as patch:
        for owner, name in [(Log, "add"), (folders, "_put"), (build, "write_record"), (build, "swap")]:
            patch.setattr(owner, name, then_copy(getattr(owner, name)))
        page.submit("Publicera" if job == "restriction" else "Godkänn")
    after, kept = files_of(railway.book), []
    for copy in copies:
        was_on_site = files_of(copy / "data" / "site") == files_of(railway.site)
        started = Railway(copy)
        kept.append(started.actions() == railway.actions())
        assert kept[-1] or (started.actions() == logged and not was_on_site)
        assert files_of(started.book) == (after if kept[-1] else before)
        assert (files_of(started.site) == files_of(railway.site)) == kept[-1]
        started.desk.close()
    assert kept == ([False] + [True] * 4 if job == "restriction" else [False] * 2 + [True] * 5)


@pytest.mark.parametrize("has_swapped", [False, True])
def test_when_only_the_build_is_killed_the_answer_is_true(railway, duty, monkeypatch, has_swapped):
    def killed(function, *arguments):
        has_swapped and function(*arguments)
        raise RefusedError("Arbetet avbröts")

    preview = duty.preview()
    monkeypatch.setattr(child, "run", killed)
    assert ("Ute på webbplatsen" if has_swapped else "Inget har ändrats") in preview.publish().text
    found = [railway.entries(), load_book(railway.book).restrictions, "issued" in railway.actions()]
    assert list(map(bool, found)) == [has_swapped] * 3


@pytest.mark.parametrize("where", ["database", "folder", "site"])
def test_a_full_disk_leaves_all_as_it_was(railway, duty, monkeypatch, where):
    def full(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    duty.issue()
    preview, before = duty.preview(fran="15", till="16"), (files_of(railway.content), files_of(railway.site))
    with monkeypatch.context() as patch:
        if where == "database":
            growth = "INSERT INTO files VALUES ('x', zeroblob(999999))"
            railway.desk.database.execute(f"CREATE TEMP TRIGGER full BEFORE INSERT ON log BEGIN {growth}; END")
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
