"""Nothing doubtful or unapproved is published, and a draft never holds up the bulletin."""

import shutil
from datetime import date

import pytest

from bulletin_files import both_ways, restrict, revised_by_release
from editing import replace, write
from inspecting import UP, found
from linjebok.editing.accept import accept
from linjebok.editing.approve import approve, content_hash, mark_as_draft
from linjebok.editing.revise import revise
from linjebok.library import inspect_book, load_book, load_folders, load_to_print
from linjebok.model.editions import published
from linjebok.model.problem import ContentError
from linjebok.web.app import create_app
from linjebok.web.site import Site
from workbooks import sheet_of

NEXT = date(2090, 1, 2)
BRIDGE = both_ways("15", "16", "30,2026-05-01,,Bro,")


@pytest.fixture
def official(provbanan):
    replace(provbanan / "book.toml", '"sample"', '"official"')
    return provbanan


def mistype(folder):
    replace(folder / UP, "17.560,80", "17.560,180")


def publishable(folder):
    told = []
    (book,) = load_folders([folder], told.append)
    return book, [problem.code for problem in told]


def refusal(call, *arguments):
    with pytest.raises(ContentError) as raised:
        call(*arguments)
    return [problem.code for problem in raised.value.problems]


def test_an_official_book_is_neither_built_nor_printed_until_the_warning_is_accepted(linjebok, official, tmp_path):
    mistype(official)
    build = ("build", "--content", official, "--out", tmp_path / "site", "--no-pdf")
    for command in (build, ("pdf", official, "--out", tmp_path / "a.pdf")):
        result = linjebok(*command)
        assert result.exit_code == 1 and f"{UP}:8: warning" in result.output and "bear on a speed" in result.output
    assert not (tmp_path / "site").exists() and not (tmp_path / "a.pdf").exists()
    assert "is not published until" in linjebok("check", official).output
    assert load_folders([official], print, gated=False) == [load_book(official)]
    (warning,) = inspect_book(official).blocking
    accept(official, warning, "Rakspår; provkört")
    assert linjebok(*build).exit_code == 0


def test_another_book_is_built_with_its_warnings_every_time(linjebok, provbanan, tmp_path):
    mistype(provbanan)
    revise(provbanan, valid_from=NEXT)
    for _ in range(2):
        result = linjebok("build", "--content", provbanan, "--out", tmp_path / "site", "--no-pdf")
        assert (
            result.exit_code == 0 and f"editions/1/{UP}:8: warning" in result.output and "is a draft" in result.output
        )
    assert "Nothing had changed" in result.output


def test_a_warning_about_no_speed_stops_nothing(official):
    replace(official / UP, "19.800", "19.740")
    write(official / "anteckningar.txt", "x")
    assert sorted(publishable(official)[1]) == ["opposite-km", "unread-file"]


def test_a_hidden_row_stops_an_official_book(official):
    sheet = sheet_of(official / UP)
    sheet.row_dimensions[8].hidden = True
    sheet.parent.save(official / UP.replace(".csv", ".xlsx"))
    assert refusal(publishable, official) == ["hidden-cells", "unaccepted"]


def test_the_edition_in_force_is_checked_and_a_draft_accepts_nothing_for_it(official):
    revise(official, valid_from=NEXT)
    mistype(official / "editions/1")
    write(official / "accepted.csv", "varning,gäller,skäl\nopposite-speed,*,Olika\n")
    assert refusal(publishable, official) == refusal(load_to_print, official, "1") == ["opposite-speed", "unaccepted"]
    assert accept(official, inspect_book(official).blocking[0], "Rätt") == official / "editions/1/accepted.csv"
    assert publishable(official)[1] == ["draft"]


def test_a_stored_revision_is_no_draft_and_one_acceptance_covers_both_editions(official):
    mistype(official)
    revised_by_release(official)
    accept(official, inspect_book(official).blocking[-1], "Rätt")
    book, told = publishable(official)
    assert (book.edition, told) == ("2", [])
    revise(official)
    assert publishable(official)[1] == ["draft"] and load_book(official, drafts=False) == book


def append(path, data):
    path.write_bytes(path.read_bytes() + data)


FAULTS = {
    "a bad row": lambda book: replace(book / UP, "17.300", "17300"),
    "a doubtful speed": mistype,
    "bad toml": lambda book: append(book / "book.toml", b"\n[[routes\n"),
    "bad bytes": lambda book: append(book / "book.toml", b"\x81\xff\0"),
    "no places": lambda book: (book / "places.csv").unlink(),
    "no routes": lambda book: shutil.rmtree(book / "routes"),
    "a link": lambda book: (book / "chapters/ute.md").symlink_to(book.parent),
    "a broken table": lambda book: write(book / "accepted.csv", '"'),
    "the old name": lambda book: replace(book / "book.toml", 'edition = "2"', 'edition = "1"'),
}


@pytest.mark.parametrize("fault", FAULTS.values(), ids=FAULTS)
def test_a_restriction_goes_out_whatever_state_the_draft_is_in(official, fault):
    revise(official, valid_from=NEXT)
    fault(official)
    restrict(official, *BRIDGE)
    book, told = publishable(official)
    assert (book.edition, book.draft, [one.kmh for one in book.restrictions], told) == ("1", False, [30, 30], ["draft"])
    assert load_to_print(official / "editions/1")[0] == load_to_print(official, "1")[0] == book
    assert refusal(approve, official, "Granskaren")


def test_a_restriction_that_is_lifted_while_a_draft_waits_is_gone(official):
    restrict(official, *BRIDGE)
    revise(official, valid_from=NEXT)
    restrict(official)
    assert publishable(official)[0].restrictions == ()


def pages(book):
    client = create_app(Site((book,))).test_client()
    return lambda path: client.get(f"/provbanan/{path}").text


def test_a_draft_is_marked_and_an_approved_edition_names_its_approver(linjebok, official, monkeypatch):
    monkeypatch.setattr("linjebok.editing.approve.today", lambda: date(2026, 6, 1))
    assert "no draft" in linjebok("approve", official, "--by", "Granskaren").output
    revise(official, valid_from=NEXT)
    replace(official / UP, "17.300,50", "17.300,60")
    listing = pages(load_to_print(official)[0])("linje/ekeryd-granvik/")
    assert "Utkast" in listing and "Officiell" not in listing
    assert linjebok("approve", official, "--by", " ").exit_code == 2
    assert "50 → 60" in linjebok("approve", official, "--by", "Chefen <b>").output
    front = pages(publishable(official)[0])("")
    assert "Godkänd av Chefen &lt;b&gt; 1 juni 2026" in front and "Utkast" not in front


def test_approval_is_of_what_was_read(official):
    revise(official, valid_from=NEXT)
    read = content_hash(official)
    replace(official / UP, "17.300,50", "17.300,60")
    assert refusal(approve, official, "Granskaren", read) == ["draft-changed"]
    replace(official / UP, "17.300,60", "17.300,50")
    restrict(official, *BRIDGE)
    assert approve(official, "Granskaren", read) == load_book(official)


def test_a_first_edition_can_be_a_draft(official, tmp_path):
    other = shutil.copytree(official, tmp_path / "annan")
    mark_as_draft(official)
    assert refusal(publishable, official) == ["draft"]
    assert [book.id for book in load_folders([official, other], print)] == ["annan"]
    approve(official, "Granskaren")
    assert publishable(official)[1] == []


def test_the_edition_in_force_stays_however_many_wait(provbanan):
    for year in range(2090, 2094):
        revise(provbanan, valid_from=date(year, 1, 2))
        book = approve(provbanan, "Granskaren")
    names = ["".join(one.edition for one in published(book, date(year, 6, 1))) for year in (2089, 2090, 2091, 2099)]
    assert names == ["12345", "2345", "345", "345"]
    assert "Utgåva 1" in pages(book)("utgava/1/linje/ekeryd-granvik/")


@pytest.mark.parametrize(
    "stored",
    ["skäl\tKommentar\tVarning\tgäller\r\n".encode("utf-16"), "Godtagna\nvarning,gäller,skäl".encode("cp1252")],
)
def test_accepting_writes_into_the_file_as_it_is_saved(official, stored):
    mistype(official)
    (official / "accepted.csv").write_bytes(stored)
    assert refusal(accept, official, inspect_book(official).blocking[0], " ") == ["missing-value"]
    accept(official, inspect_book(official).blocking[0], '"Rakt", →\nprovkört')
    assert inspect_book(official).blocking == () and found(official, "error") == []
