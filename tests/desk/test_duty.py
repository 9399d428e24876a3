"""The duty officer's job."""

import re
import shutil
from datetime import datetime

import pytest

from bulletin_files import both_ways, restrict, revised_by_release
from desk_staff import DOWN, PASSWORD, PROVBANAN, UP, files_of
from editing import replace, write
from linjebok.desk import editions
from linjebok.library import inspect_book, load_book
from linjebok.model.restriction import SWEDEN
from workbooks import one_workbook


def spans(entry):
    return [(span["route"], span["from"], span["to"]) for span in entry["spans"]]


def test_a_restriction_is_shown_first_and_then_published_both_ways(railway, duty):
    preview = duty.preview(fran="14,1", till="14+400")
    shown = [
        "Ekeryd (Ekr)",
        "14.100 20 Tillfällig nedsättning 20",
        "Kvarnvägen",
        "14.400 80",
        "Forsön (Fsö)",
        "Granvik → Ekeryd",
    ]
    assert re.search(".*".join(map(re.escape, shown)), preview.text)
    assert "Kontrollera" not in preview.text
    assert "Rälsbrott" in preview.follow("Öppna hela").text
    assert railway.entries() == [] and not (railway.book / "restrictions.csv").exists()
    assert "Nr 1" in preview.publish().text
    (entry,) = railway.entries()
    assert (entry["number"], entry["kmh"], entry["ends"], entry["text"]) == ("1", 20, None, "Rälsbrott")
    # Granvik is 16.764 km from Ekeryd.
    assert spans(entry) == [(UP, 4100, 4400), (DOWN, 12364, 12664)]
    assert [row.kmh for row in load_book(railway.book).restrictions] == [20, 20]
    event = railway.desk.log.last("provbanan", "issued")
    assert event.who == "Jour" and "km 14.100–14.400" in event.text


def test_the_preview_has_the_speeds_that_the_driver_gets(duty):
    def column(page):
        rows = re.findall(r"<tr [^>]*><td>(.*?)<td>(.*?)<td>", page.html.partition("</table>")[0])
        cells = (" ".join(re.sub("<[^>]*>", "", cell) for cell in row) for row in rows if row[1])
        return [cell for cell in cells if cell > "11"]

    duty.issue(fran="17,8", till="19", sth="30")
    assert column(duty.preview(fran="17", till="18", sth="60")) == [
        *("17.000 60", "17.300 50", "17.560 60", "17.800 30", "18.000 30", "19.000 80")
    ]
    assert column(duty.preview("avstangning", fran="17,4", till="17,6"))[:4] == [
        *("17.300 50", "17.400 Stopp", "17.560 Stopp", "17.600 80")
    ]


def test_what_is_published_begins_when_its_preview_said(railway, duty, monkeypatch):
    def set_clock(minute):
        monkeypatch.setattr(editions, "now", lambda: datetime(2090, 1, 1, 3, minute, tzinfo=SWEDEN))

    set_clock(0)
    previews = [duty.preview(), duty.preview(fran="15", till="16")]
    for minute, preview in zip((2, 40), previews, strict=True):
        set_clock(minute)
        preview.publish()
    assert [row.starts.minute for row in load_book(railway.book).restrictions] == [0, 0, 40, 40]


def test_rows_from_outside_the_desk_are_asked_about_before_they_go_out(railway, duty):
    restrict(railway.book, *both_ways("20", "21", "40,2026-01-01,,Tjäle,"))
    assert "utanför pulten: Tillfällig nedsättning 40, km 20.000–21.000" in duty.preview().submit("Publicera").text
    assert railway.entries() == []


def test_a_km_on_another_listing_names_that_one(railway, duty):
    replace(railway.book / "routes" / f"{DOWN}.csv", "111.500", "112.500")
    railway.restart()
    assert "Den finns på Granvik → Ekeryd." in duty.preview(fran="112").text


@pytest.mark.parametrize(
    ("first", "last", "where"),
    [
        ("kvarnv", "Fsö", "km 14.250–19.800"),
        ("13", "km 12", "km 12.000–13.000"),
        ("Ekeryd", "Vsi Kvarnvägen, km 14.250", "km 10.000–14.250"),
        ("22", "108", "km 22.000–108.000"),
    ],
)
def test_a_stretch_is_given_by_km_or_by_name(duty, first, last, where):
    text = duty.preview(fran=first, till=last).text
    assert where in text and "Båda riktningarna" in text


def test_a_fault_is_named_in_swedish_at_its_field(railway, duty):
    for fields, words in [
        ({"fran": "50"}, "Km 50.000 finns inte på Ekeryd → Granvik"),
        ({"fran": "12300"}, "12.300"),
        ({"till": "Mora"}, "ingen trafikplats eller vägkorsning som heter Mora"),
        ({"till": ""}, "Skriv var sträckan slutar"),
        ({"sth": "0"}, "0 km/h"),
        ({"galler_till": "2001-01-01T10:00"}, "redan passerat"),
        ({"galler_fran": "2090-01-02T10:00", "galler_till": "2090-01-01T10:00"}, "efter början"),
        ({"orsak": "x" * 501}, "500"),
        ({"rutt": "annan"}, "val"),
    ]:
        page = duty.preview(**fields)
        faults = " ".join(re.findall(r'role="alert">([^<]*)', page.html))
        assert page.status == 422 and words in faults and not re.search(r"\b(is|the|not)\b", faults), fields


def test_what_is_unlikely_needs_a_yes(railway, duty):
    for fields, words in [
        ({"sth": "23"}, "ovanlig"),
        ({"sth": "100"}, "80"),
        ({"riktning": "en"}, "andra riktningen"),
        ({"galler_fran": "2090-01-01T00:00"}, "börjar inte förrän"),
    ]:
        again = duty.preview(**fields).submit("Publicera")
        assert words in again.text.partition("Kontrollera det här")[2], fields
    assert railway.actions() == ["outside", "loaded"]


def test_a_confirmed_warning_leaves_an_official_book_that_builds_without_the_desk(railway, duty):
    replace(railway.book / "book.toml", '"sample"', '"official"')
    replace(railway.book / "routes" / f"{DOWN}.csv", "17.560,60", "17.560,50")
    railway.restart()
    assert railway.faults == []
    duty.issue(riktning="en")
    assert spans(railway.entries()[0]) == [(UP, 2000, 3000)]
    assert inspect_book(railway.book).obstacles == ()


def test_a_km_that_occurs_twice_is_chosen(railway, duty):
    """The line goes on from km 22.445 as km 11, so km 12 is met before Forsön and again before Granvik."""
    for route in (UP, DOWN):
        path = railway.book / "routes" / f"{route}.csv"
        write(
            path,
            path.read_text(encoding="utf-8")
            .replace("107.181", "11.000")
            .replace("110.9", "14.9")
            .replace("111.5", "15.5"),
        )
    railway.restart()
    asked = duty.preview(fran="12", till="13")
    assert "km 12.000, 2,0 km efter Ekeryd" in asked.text and "km 12.000, 3,5 km före Granvik" in asked.text
    assert asked.text.count("Vilket menar du?") == 1
    asked.submit("Visa", fran_val="13445-13445").publish()
    assert spans(railway.entries()[0]) == [(UP, 13445, 14445), (DOWN, 2500, 3500)]


def test_notices_share_the_numbers_and_text_stays_text(railway, duty):
    text = '=1+1; "<b>hal</b>" räls'
    duty.issue("avstangning", fran="Ekr", till="Forsön")
    duty.issue("varning", fran="Kvarnvägen", orsak=text)
    duty.issue("meddelande", omfattning="plats", plats="Granvik", orsak="Spår 2 avstängt")
    duty.issue("meddelande", omfattning="bok", orsak="Ny larmrutin")
    found = {one["number"]: (one["kind"], one["where"], one["text"]) for one in railway.entries()}
    assert found == {
        "1": ("closure", "km 10.000–19.800", ""),
        "2": ("warning", "km 14.250", text),
        "3": ("message", "Granvik", "Spår 2 avstängt"),
        "4": ("message", "Hela boken", "Ny larmrutin"),
    }
    assert "<b>hal" not in duty.get("provbanan/").html + duty.preview(fran="14", till="15").html


def test_an_entry_is_changed_prolonged_and_lifted(railway, duty):
    duty.issue(galler_till="2090-01-01T06:00")
    before = railway.entries()[0]

    def change(**fields):
        return duty.get("provbanan/").follow("Ändra").submit("Visa", **fields)

    assert "Kontrollera" not in change(sth="10", galler_till="").text
    assert "upphävs på en del" in change(till="12,5").text
    raised = change(sth="40", galler_till="2090-02-01T06:00")
    assert "höjs från 20 till 40" in raised.submit("Publicera").text
    assert railway.entries() == [before]
    raised.publish()
    (after,) = railway.entries()
    assert (after["id"], after["kmh"], after["starts"], spans(after)) == ("nr-1", 40, before["starts"], spans(before))
    assert after["ends"] - before["ends"] == 31 * 24 * 3600 * 1000
    assert "Upphävd" in duty.get("provbanan/").follow("Upphäv").submit("Ja").text
    assert railway.entries() == []
    assert "Nr 2" in duty.issue().text


def test_lifting_takes_the_copy_in_an_earlier_edition_too(railway, duty):
    restrict(
        railway.book, *both_ways("12", "13", "30,2026-01-01,,Bro,"), *both_ways("20", "21", "40,2026-01-01,,Tjäle,")
    )
    revised_by_release(railway.book)
    railway.restart()
    duty.get("provbanan/").follow("Upphäv").submit("Ja")
    assert [[one["kmh"] for one in railway.entries(base)] for base in ("provbanan", "provbanan/utgava/1")] == [
        [40],
        [40],
    ]


def test_a_book_in_one_workbook_takes_a_restriction(railway, duty):
    restrict(railway.book, *both_ways("20", "21", "40,2026-01-01,,Tjäle,7"))
    one_workbook(railway.book).save(railway.book / "book.xlsx")
    railway.restart()
    duty.issue()
    assert [(one["number"], one["kmh"]) for one in railway.entries()] == [("8", 20), ("7", 40)]
    assert len(load_book(railway.book).restrictions) == 4
    assert "Väntar" not in railway.signed_in("Red").get("provbanan/redigera").text


def test_no_fault_elsewhere_holds_a_restriction_up_or_goes_out_with_it(railway, duty):
    other = shutil.copytree(PROVBANAN, railway.content / "annan")
    railway.restart()
    kept = files_of(railway.site / "annan")
    write(other / "places.csv", "trasig")
    replace(railway.book / "routes" / f"{UP}.csv", "17.300,50", "17.300,fel")
    duty.issue()
    replace(railway.book / "routes" / f"{UP}.csv", "17.300,fel", "17.300,70")
    duty.issue(fran="15", till="16")
    assert len(railway.entries()) == 2 and ">70<" not in railway.listing()
    railway.restart()
    assert len(railway.faults) == 1 and files_of(railway.site / "annan") == kept
    assert ">70<" in railway.listing()


def test_what_the_desk_issued_is_dropped_a_month_after_its_end(railway, duty, monkeypatch):
    restrict(railway.book, *both_ways("20", "21", "40,2026-01-01,2026-01-02,Egen,1"))
    duty.issue(galler_till="2090-01-01T00:00")
    monkeypatch.setattr(editions, "now", lambda: datetime(2090, 3, 1, tzinfo=SWEDEN))
    duty.issue()
    assert sorted(one["number"] for one in railway.entries()) == ["1", "3"]


def test_a_form_outlives_its_session_and_a_sign_in_in_another_tab(railway, duty):
    preview = duty.preview(orsak="Räls & sliper ~ 5/6, 100 %")
    duty.get("konto").submit("Logga ut")
    asked = preview.publish()
    assert "varken sparat eller publicerat" in asked.text
    again = asked.submit("Logga in", namn="Jour", losenord=PASSWORD)
    assert "Inte publicerad än" in again.text and "Räls & sliper ~ 5/6, 100 %" in again.text
    duty.sign_in("Jour")
    again = again.publish()
    assert "Inte publicerad än" in again.text and railway.entries() == []
    assert "Ute på webbplatsen" in again.publish().text and len(railway.entries()) == 1


def test_an_address_never_publishes_and_a_published_preview_says_so(railway, duty):
    preview = duty.preview(till="12")
    assert "ingen längd" in preview.text
    preview = duty.preview(galler_till="2090-01-01T06:00")
    assert "Inte publicerad än" in duty.get(preview.path.replace("granska", "publicera")).text
    assert railway.entries() == []
    preview.publish()
    assert "Ute på webbplatsen" in duty.get(preview.path).text
    assert "tills vidare" in duty.get("provbanan/post/nr-1").submit("Visa som föraren", galler_till="").text
