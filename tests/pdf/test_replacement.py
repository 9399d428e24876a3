"""Version marks, and keeping a binder up to date."""

import re
import shutil
from dataclasses import replace as changed
from random import Random

import pytest

from bulletin_files import DOWN, UP, both_ways, notify, restrict, revised_by_release
from editing import replace, write
from hosting import build
from linjebok.language import Language
from linjebok.library import load_book
from linjebok.locations import CONTENT
from linjebok.model.version import version_mark
from linjebok.pdf.documents import printout
from linjebok.pdf.pages.context import Context
from linjebok.pdf.typesetting.typesetter import Typesetter


def cover_mark(pdf):
    return re.search(r"Version (\w{4}-\w{4})", pdf.pages[0].text)[1]


def test_the_app_shows_the_version_of_the_cover_with_or_without_pdfs(printed, provbanan, tmp_path):
    restrict(provbanan, f"{UP},20.100,20.300,20,2026-06-01,,Solkurva,")
    marks = [cover_mark(printed(provbanan, *options)) for options in ((), ("--route", DOWN))]
    page = (build(provbanan, tmp_path / "site", "--no-pdf") / "provbanan/index.html").read_text("utf-8")
    assert f"Version {marks[0]}" in page
    page = (build(provbanan, tmp_path / "site", "--lang=sv") / "provbanan/index.html").read_text("utf-8")
    assert f"Granvik → Ekeryd <small>PDF · Version {marks[1]}" in page
    assert marks[0] != marks[1]


def test_the_books_mark_follows_from_its_content_alone(provbanan, tmp_path):
    copy = shutil.copytree(provbanan, tmp_path / "pärmen")
    route = copy / f"routes/{UP}.csv"
    route.write_bytes(route.read_text("utf-8").replace("\n", "\r\n\r\n").encode("cp1252"))
    marks = [version_mark(load_book(provbanan))]
    assert version_mark(load_book(copy)) == marks[0]
    for edit in (
        lambda: replace(provbanan / f"routes/{UP}.csv", "17.300,50", "17.300,40"),
        lambda: replace(provbanan / "places/granvik.md", "Sth 10", "Sth 5"),
        lambda: replace(provbanan / "phones.csv", "06 11", "06 12"),
        lambda: restrict(provbanan, f"{UP},20.100,20.300,20,2026-06-01,,Solkurva,"),
        lambda: restrict(provbanan, f"{UP},20.100,20.300,20,2026-06-01,2026-07-01,Solkurva,"),
        lambda: notify(provbanan, "meddelande,,,,,2026-06-01,,Hej,"),
    ):
        edit()
        marks.append(version_mark(load_book(provbanan)))
    assert len(set(marks)) == len(marks)


def test_a_pages_mark_changes_with_that_page_alone(printed, long_route):
    before = printed(long_route)
    replace(long_route / f"routes/{UP}.csv", "Väg 41,", "Väg 14,")
    after = printed(long_route)
    differing = [new.label for old, new in zip(before.pages, after.pages, strict=True) if old.mark != new.mark]
    assert differing == ["A-1", "A-2", before.page_with("Väg 41").label]


def put_in(binder, replacement):
    """Follows the sheet's instructions, as a person would."""
    sheet = [page for page in replacement.pages if re.search(r"Sida \d+ av \d+", page.text)]
    text = " ".join(page.text for page in sheet)
    assert f"sida A-1 har sidversion {binder[0].mark}" in text
    loose = replacement.pages[len(sheet) :]
    assert len(sheet) % 2 == len(loose) % 2 == 0
    leaf = r"(?:(\S+-\d+) (\w{5}) / \S+-\d+ \w{5}|–)"
    binder = list(binder)
    for out, mark, into, _, after in re.findall(rf"{leaf} {leaf}(?: Nytt blad, efter (\S+-\d+))?", text):
        labels = [page.label for page in binder]
        at = labels.index(out) if out else labels.index(after) + 1
        if out:
            assert binder[at].mark == mark
            del binder[at : at + 2]
        if into:
            assert loose[0].label == into
            binder[at:at], loose = loose[:2], loose[2:]
    assert loose == []
    return binder


def edits(book, random):
    route = book / f"routes/{UP}.csv"

    def crossings():
        lines = route.read_text("utf-8").splitlines(keepends=True)
        at = random.choice([n for n, line in enumerate(lines) if ",vsi," in line])
        lines[at + 1 : at + 1] = [f"{lines[at].split(',')[0]},,vsi,,Ny {random.random():.6f},\n" for _ in range(35)]
        write(route, "".join(lines))

    def fewer_rows():
        lines = route.read_text("utf-8").splitlines(keepends=True)
        write(route, "".join(line for line in lines if ",vsi," not in line or random.random() < 0.3))

    def rule():
        write(book / "places/granvik.md", "## Växling\n\n" + "Stanna och ring.\n\n" * random.randint(1, 90))

    def chapter():
        write(book / f"chapters/{random.choice('0z')}.md", f"# Nytt\n\nRegel {random.random()}.\n")

    def bulletin():
        km = random.randint(12, 18)
        restrict(book, *both_ways(f"{km}.000", f"{km + 3}.000", "20,2026-06-01,,Solkurva,"))
        notify(book, *both_ways("21.500", "22.000", ",2026-06-01,,Bro,", "avstängning"))

    def next_edition():
        if not (book / "editions").exists():
            revised_by_release(book)
        replace(book / "phones.csv", "Ekr,Tkl", "Ekr,Tkl ny")

    return [crossings, fewer_rows, rule, chapter, bulletin, next_edition]


def test_replacement_pages_make_the_old_book_into_the_new_one(printed, long_route, tmp_path):
    def drop_a_chapter():
        for path in sorted(long_route.glob("chapters/[0z].md")):
            path.unlink()

    random = Random(29)
    binder, steps = printed(long_route).pages, edits(long_route, random)
    random.shuffle(steps)
    for turn in range(4):
        old = shutil.copytree(long_route, tmp_path / f"old-{turn}")
        for edit in steps[2 * turn : 2 * turn + 2] or [*random.sample(steps, 2), drop_a_chapter]:
            edit()
        replacement, new = printed(long_route, "--since", old), printed(long_route)
        binder = put_in(binder, replacement)
        assert [(page.text, page.black) for page in binder] == [(page.text, page.black) for page in new.pages]
        assert len(replacement.pages) < len(new.pages) + 4


def test_a_new_edition_replaces_only_what_it_changes_and_says_what(printed, provbanan):
    first = revised_by_release(provbanan)
    replace(provbanan / f"routes/{UP}.csv", "17.300,50", "17.300,40")
    pdf = printed(provbanan, "--since", first)
    assert "km 17.300 mot Granvik: 50 → 40 G1-1" in pdf.pages[0].text
    assert "Den nya utgåvan gäller från 2 januari 2090." in pdf.pages[0].text
    assert [page.label for page in pdf.pages[2::2]] == ["A-1", "B-1", "C-1", "F-1", "G1-1"]
    assert "Ingen sida är ändrad." in printed(provbanan, "--since", provbanan).text


def test_a_new_restriction_is_named_on_the_sheet(printed, provbanan, tmp_path):
    old = shutil.copytree(provbanan, tmp_path / "old")
    restrict(provbanan, f"{UP},20.100,20.300,20,2026-06-01,,Solkurva,")
    pdf = printed(provbanan, "--since", old, "--route", UP)
    assert "20.100–20.300" in pdf.pages[0].text and "nya utgåvan" not in pdf.pages[0].text
    assert [page.label for page in pdf.pages[2::2]] == ["A-1", "G1-1"]


def test_no_page_of_a_draft_stays_in_the_binder(printed, provbanan, tmp_path):
    draft = shutil.copytree(provbanan, tmp_path / "draft")
    replace(draft / "book.toml", 'edition = "1"', 'edition = "1"\ndraft = true')
    binder = put_in(printed(draft).pages, printed(provbanan, "--since", draft))
    assert [page.text for page in binder] == [page.text for page in printed(provbanan).pages]


def test_a_binder_of_the_edition_in_force_is_kept_up_while_the_next_is_made(linjebok, printed, provbanan, tmp_path):
    linjebok("revise", provbanan, "--valid-from", "2090-01-02")
    replace(provbanan / f"routes/{UP}.csv", "17.300,50", "17.300,40")
    binder, first = printed(provbanan, "--edition", "1").pages, shutil.copytree(provbanan, tmp_path / "first")
    restrict(provbanan, *both_ways("20.100", "20.300", "20,2026-06-01,,Solkurva,"))
    binder = put_in(binder, printed(provbanan, "--edition", "1", "--since", first))
    second = shutil.copytree(provbanan, tmp_path / "second")
    linjebok("approve", provbanan, "--by", "Granskaren")
    binder = put_in(binder, printed(provbanan, "--since", second))
    assert [page.text for page in binder] == [page.text for page in printed(provbanan).pages]


@pytest.fixture(scope="module")
def new_pages(inlandsbanan):
    """Gives the labels of the pages that an edited Inlandsbanan has and the original has not."""
    kept = {}

    def pages(book):
        with Typesetter(kept.get) as typesetter:
            sections = printout(Context(book, Language()), typesetter).sections
        kept.update({section.checksum: section for section in sections})
        return [page for section in sections for page in section.pages]

    before = set(pages(inlandsbanan))
    return lambda book: [page.label for page in pages(book) if page not in before]


@pytest.mark.parametrize("number", range(4))
def test_thirty_new_crossings_change_at_most_twelve_pages(inlandsbanan, new_pages, number):
    """After a route's first crossing, where they move the most rows."""
    routes = list(inlandsbanan.routes)
    rows = routes[number].rows
    at = next(n for n, row in enumerate(rows) if row.kind == "vsi")
    crossings = [changed(rows[at], text=f"Nya vägen {n}", speed=None, doubt="", headings=()) for n in range(30)]
    routes[number] = changed(routes[number], rows=(*rows[: at + 1], *crossings, *rows[at + 1 :]))
    assert 3 <= len(new_pages(changed(inlandsbanan, routes=tuple(routes)))) <= 12


def test_a_longer_rule_reprints_no_listing(new_pages, tmp_path):
    book = shutil.copytree(CONTENT / "inlandsbanan", tmp_path / "inlandsbanan")
    with (book / "places/brunflo.md").open("a", encoding="utf-8") as file:
        file.write("\nStanna och ring.\n" * 60)
    assert {label[0] for label in new_pages(load_book(book))} == set("ABHL")
