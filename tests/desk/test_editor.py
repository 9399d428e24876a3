"""The editor's job, and the log."""

import io
import re
import shutil
from datetime import datetime
from zipfile import ZipFile

import pytest

from bulletin_files import both_ways, restrict
from desk_staff import DOWN, PROVBANAN, UP, files_of, pdf_text, with_speed, zipped
from editing import replace
from linjebok.desk.editor import unpacking
from linjebok.desk.store import log
from linjebok.library import load_book
from linjebok.model.restriction import SWEDEN
from workbooks import one_workbook

SETTINGS = (PROVBANAN / "book.toml").read_text(encoding="utf-8")


def approve(visitor, kind="rattelse", book="provbanan"):
    done = visitor.get(f"{book}/{kind}").submit("Godkänn")
    assert "Ute på webbplatsen" in done.text, done.text
    return done


def speed_in(folder):
    return next(row.speed.kmh for row in load_book(folder).route[UP].rows if row.km == 17300)


def test_a_correction_waits_for_a_second_account_who_reads_raised_speeds_first(railway, editor, admin, duty):
    page = editor.upload("rattelse", with_speed(70) | with_speed(35, DOWN))
    assert re.search("höjs.*50 → 70.*sänks.*60 → 35", page.text)
    assert "en annan redaktör" in page.text and "data-approve" not in page.html
    assert ">70<" in editor.get(page.follow("Förhandsgranska som app").path.replace("?utgava", f"linje/{UP}/")).html
    assert duty.get(page.link("Förhandsgranska som app")).status == 403
    read = admin.get("provbanan/rattelse")
    own_token = editor.get("konto").forms[0]["fields"]["csrf_token"]
    form = next(one for one in read.forms if one["action"].endswith("godkann"))
    assert editor.open("POST", form["action"], data=form["fields"] | {"csrf_token": own_token}).status == 409
    duty.issue()
    assert speed_in(railway.book) == 50 and ">70<" not in railway.listing()
    assert [read.submit("Godkänn").status for _ in range(2)] == [200, 200]
    assert speed_in(railway.book) == 70 and ">70<" in railway.listing() and len(railway.entries()) == 1
    assert railway.actions()[2:] == ["correction", "issued", "approved"]


def test_the_approver_is_told_of_new_days_and_of_every_changed_file(editor):
    files = {"book.toml": SETTINGS.replace("2026-01-01", "2026-02-01"), "accepted.csv": "varning,gäller,skäl\n"}
    text = editor.upload("rattelse", files).text
    assert "1 januari 2026 → Gäller från 1 februari 2026" in text and "Inget som föraren ser" not in text
    assert "skiljer sig: accepted.csv, book.toml" in text


def test_a_correction_reaches_a_waiting_edition_or_the_approver_is_told_that_the_speed_goes_up(railway, editor, admin):
    def listing(speed, crossing="Kvarnvägen"):
        return {name: text.replace("Kvarnvägen", crossing) for name, text in with_speed(speed).items()}

    editor.upload("utgava", listing(50, "Möllevägen"), dag="2090-01-02")
    approve(admin, "utgava")
    editor.upload("rattelse", listing(30))
    page = editor.upload("rattelse", listing(40))
    assert re.search("Utgåva 1.*50 → 40.*Utgåva 2.*50 → 40", page.text) and "höjs" not in page.text
    approve(admin)
    assert speed_in(railway.book) == 40 and "Möllevägen" in (railway.book / f"routes/{UP}.csv").read_text("utf-8")

    editor.upload("rattelse", listing(45, "Möllevägen"), utgava="2")
    approve(admin)
    page = editor.upload("rattelse", listing(30))
    assert f"får inte rättelsen av routes/{UP}.csv" in page.text
    assert re.search("Från utgåva 1 till utgåva 2 Hastigheter som höjs.*30 → 45", page.text)


def test_a_later_change_voids_what_the_approver_read(railway, editor, admin):
    editor.upload("rattelse", with_speed(40))
    read = admin.get("provbanan/rattelse")
    editor.upload("rattelse", with_speed(70))
    assert "ändrats sedan du läste" in read.submit("Godkänn").text
    assert speed_in(railway.book) == 50
    admin.get("provbanan/rattelse").submit("Ja, kasta")
    assert "Väntar" not in editor.get("provbanan/redigera").text


def test_the_only_editor_approves_alone_and_the_log_says_so(railway, admin):
    railway.desk.accounts.remove(railway.desk.accounts.named("Red"), "")
    assert "enda redaktör" in admin.upload("rattelse", with_speed(40)).text
    approve(admin)
    assert "Godkände ensam" in admin.get("logg").text


def test_the_checks_speak_swedish_and_a_warning_is_accepted_with_a_reason(railway, editor, admin):
    page = editor.upload("rattelse", with_speed("femtio"))
    assert re.search(r"routes/ekeryd-granvik.csv, rad 7 sth: .femtio. är", page.text)
    assert "scratch" not in page.html and "data-approve" not in admin.get(page.path).html
    page = editor.upload("rattelse", with_speed(53) | {"book.toml": SETTINGS.replace('"sample"', '"official"')})
    assert "data-approve" not in admin.get(page.path).html
    assert page.submit("Godta", skal=" ").status == 422
    while "Varningar att rätta eller godta" in page.text:
        page = page.submit("Godta", skal="Provsträcka")
    approve(admin)
    assert "Provsträcka" in (railway.book / "accepted.csv").read_text(encoding="utf-8")
    assert speed_in(railway.book) == 53 and "Provsträcka" in admin.get("logg").text


def test_the_next_edition_is_a_draft_that_neither_blocks_nor_goes_out(railway, editor, admin, duty):
    editor.upload("utgava", with_speed("trasig"), dag="2090-01-02")
    duty.issue()
    editor.upload("rattelse", with_speed(40))
    approve(admin)
    assert speed_in(railway.book / "editions" / "1") == 40 and ">40<" in railway.listing()
    # The settings were downloaded before the draft was started.
    page = editor.upload(
        "utgava",
        with_speed(75) | {"book (1).toml": SETTINGS.replace("format = 1", 'format = 1\napproved_by = "Falsk"')},
    )
    assert re.search("Från utgåva 1 till utgåva 2.*40 → 75", page.text)
    assert "utkast" in pdf_text(page.follow("Förhandsgranska som PDF")).lower()
    railway.restart()
    assert not any(b">75<" in data for data in files_of(railway.site).values())
    approve(admin, "utgava")
    book = load_book(railway.book)
    assert (book.edition, str(book.valid_from), book.draft, book.approved_by) == (
        "2",
        "2090-01-02",
        False,
        "redaktören",
    )
    assert not any(b"Chef" in data for data in files_of(railway.site).values())
    assert ">75<" in railway.listing() and ">75<" not in railway.listing("provbanan/utgava/1")
    assert [len(railway.entries(base)) for base in ("provbanan", "provbanan/utgava/1")] == [1, 1]


def test_a_discarded_draft_leaves_the_folder_as_it_was_with_the_new_bulletin(railway, editor, duty):
    before = files_of(railway.book)
    editor.upload("utgava", with_speed(75) | {"ny.md": "# Ny\n\nText"}, mapp="")
    editor.upload("utgava", with_speed(75))
    editor.upload("utgava", {"ny.md": "# Ny\n\nText"}, mapp="chapters")
    duty.issue()
    editor.get("provbanan/utgava").submit("Ja, kasta")
    after = files_of(railway.book)
    assert after.pop("restrictions.csv") and after == before and not (railway.book / "editions").exists()


@pytest.mark.parametrize("form", ["zip", "workbook", "file"])
def test_an_upload_never_touches_the_bulletin(railway, editor, admin, duty, provbanan, form):
    duty.issue()
    tonight = railway.entries()
    restrict(provbanan, *both_ways("20", "21", "40,2026-01-01,,Gammal,"))
    replace(provbanan / "routes" / f"{UP}.csv", "17.300,50", "17.300,45")
    if form == "zip":
        (provbanan / "places" / "granvik.md").unlink()
        files = {
            "bok.zip": zipped(
                {f"Min bok/{name}": data for name, data in files_of(provbanan).items()} | {"__MACOSX/._x": ""}
            )
        }
    elif form == "workbook":
        one_workbook(provbanan).save(provbanan / "b.xlsx")
        files = {"Vår linjebok.xlsx": (provbanan / "b.xlsx").read_bytes()}
    else:
        files = with_speed(45) | {"Restrictions.CSV": (provbanan / "restrictions.csv").read_bytes()}
    assert "togs inte med" in editor.upload("rattelse", files).text
    approve(admin)
    assert speed_in(railway.book) == 45 and railway.entries() == tonight
    assert [row.kmh for row in load_book(railway.book).restrictions] == [20, 20]
    assert (railway.book / "places" / "granvik.md").exists() == (form != "zip")


def test_a_download_uploaded_again_changes_nothing(editor):
    data = editor.get("provbanan/redigera").follow("Utgåva 1").response.data
    assert ZipFile(io.BytesIO(data)).read("provbanan/places.csv") == (PROVBANAN / "places.csv").read_bytes()
    assert "Inget i uppladdningen skiljer" in editor.upload("rattelse", {"provbanan.zip": data}).text


def test_bad_uploads_are_refused_and_write_nothing(railway, editor, monkeypatch):
    monkeypatch.setattr(unpacking, "UNPACKED_BYTES", 100_000)
    before = files_of(railway.content)
    for files, words in [
        *(
            ({"a.zip": zipped({name: "x"})}, "kan inte vara namnet")
            for name in ("../ut.csv", "/ut.csv", "routes\\..\\..\\ut.csv", "C:/ut.csv", "x" * 300)
        ),
        ({"a.zip": zipped({"routes/a": "x", "routes/a/b": "x"})}, "kan inte vara namnet"),
        ({"a.zip": zipped({"stor.csv": "0" * 100_001})}, "högst"),
        ({"a.zip": zipped({"editions/1/places.csv": "x"})}, "annan utgåva"),
        ({"a.zip": b"PK\x03\x04 half"}, "skadad"),
        ({"okand.csv": "x"}, "ingen fil som heter okand.csv"),
        ({"book.toml": "title = "}, "book.toml, rad 1"),
        ({"book.toml": SETTINGS.replace('edition = "1"', 'edition = "2"')}, "gäller utgåva 2"),
        ({}, "Välj en fil"),
    ]:
        page = editor.upload("rattelse", files)
        assert page.status in (409, 422) and words in page.text, page.text
    assert files_of(railway.content) == before and list(railway.root.rglob("ut.csv")) == []
    assert railway.actions() == ["outside", "loaded"]


def test_an_uploaded_picture_runs_nothing_in_a_preview(editor):
    drawing = '<svg xmlns="http://www.w3.org/2000/svg"><rect width="9" height="9"/></svg>'
    editor.upload("rattelse", {"skiss.svg": drawing, "granvik.md": "![Skiss](../images/skiss.svg)"})
    app = editor.get("provbanan/rattelse").follow("Förhandsgranska som app")
    place = editor.get(app.path.replace("?utgava", "plats/granvik/"))
    assert (
        "Kör inte efter den" in place.text and "worker-src 'none'" in place.response.headers["Content-Security-Policy"]
    )
    picture = editor.get(app.path.replace("?utgava", re.search(r'<img src="\.\./\.\./([^"]+)', place.html)[1]))
    assert picture.status == 200 and "sandbox" in picture.response.headers["Content-Security-Policy"]


def test_changes_in_the_folder_are_reviewed_too(railway, editor):
    replace(railway.book / "routes" / f"{UP}.csv", "17.300,50", "17.300,70")
    assert "50 → 70" in editor.get("provbanan/redigera").follow("Ändringar i mappen").text
    approve(editor)
    assert ">70<" in railway.listing() and "Väntar" not in editor.get("provbanan/redigera").text


def test_a_first_book_is_imported_as_a_draft(railway, editor, admin):
    text = "Km  Sth  Signaler, tpl m m\n10.000  40  Ekeryd (Ekr)\n10.600  80  Hatavla\n19.800  Granvik (Gvk)\n"
    assert "finns redan" in editor.upload("ny-bok", {"bok.txt": text}, namn="Provbanan").text
    assert editor.upload("ny-bok", {"bok.pdf": "%PDF-1.4 half"}, namn="Ny").status == 422
    page = editor.upload("ny-bok", {"bok.txt": text}, namn="Nya banan")
    assert "Utkast till en ny bok" in page.text and "Inläst från bok.txt" in page.text
    assert "underlaget anger ingen utgåva" in page.text and " the " not in page.text
    railway.restart()
    assert railway.faults == [] and not (railway.site / "nya-banan").exists()
    approve(admin, "utgava", "nya-banan")
    assert (railway.site / "nya-banan" / "index.html").exists()


def test_the_log_tells_what_was_published_and_goes_back_with_todays_bulletin(railway, editor, admin, duty, monkeypatch):
    def set_clock(day):
        monkeypatch.setattr(
            log.Log,
            "finish",
            lambda self, row, at: finish(self, row, datetime(2090, 1, day, tzinfo=SWEDEN).timestamp()),
        )

    finish = log.Log.finish
    set_clock(2)
    duty.issue(orsak="Måndagens")
    set_clock(4)
    editor.upload("utgava", with_speed(70), dag="2026-06-01")
    approve(admin, "utgava")
    duty.get("provbanan/").follow("Upphäv").submit("Ja")
    duty.issue(fran="15", till="16", orsak="Torsdagens")
    tuesday = editor.get("logg/vid?tid=2090-01-03T14:00")
    assert "Utgåva 1" in tuesday.text and "Måndagens" in tuesday.text and "Torsdagens" not in tuesday.text
    assert "inte publicerat något" in editor.get("logg/vid?tid=2001-01-01T00:00").text
    assert re.search("Utgåva 2 tas bort.*70 → 50", tuesday.submit("Gå tillbaka").text)
    approve(admin)
    assert (speed_in(railway.book), load_book(railway.book).edition) == (50, "1") and ">70<" not in railway.listing()
    assert [one["text"] for one in railway.entries()] == ["Torsdagens"]


def test_a_book_whose_folder_is_gone_leaves_the_site_but_not_the_log(railway, editor):
    shutil.copytree(PROVBANAN, railway.content / "annan")
    railway.restart()
    shutil.rmtree(railway.content / "annan")
    railway.restart()
    assert not (railway.site / "annan").exists() and "mapp är borta" in editor.get("logg?bok=annan").text
