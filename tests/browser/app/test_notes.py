# ruff: noqa: E501
import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from editing import replace
from reading import expect_top_row, open_listing, row

LISTING = "provbanan/linje/ekeryd-granvik/"
STORED = Path(__file__).parents[2] / "stored" / "format-1.json"


def write_note(page, text):
    page.get_by_role("button", name="Skriv en anteckning").click()
    page.get_by_label("Min anteckning").fill(text)
    page.get_by_role("button", name="Spara").click()


@pytest.fixture
def address(publish, provbanan):
    return publish(provbanan)


def test_a_note_outlives_its_row(page, address, publish, provbanan):
    open_listing(page, address + LISTING)
    row(page, "vsi-14.250").click()
    write_note(page, "<b>Älg</b> i skymningen")
    page.reload()
    expect(row(page, "vsi-14.250").locator(".note")).to_have_text("Min anteckning<b>Älg</b> i skymningen")

    replace(provbanan / "routes/ekeryd-granvik.csv", "14.250,,vsi,,Kvarnvägen,\n", "")
    publish(provbanan)
    page.route("**/*", lambda route: route.continue_())  # Routing turns the browser's cache off.
    page.reload()
    expect(page.locator("main > .note")).to_contain_text("km 14.250 Vsi Kvarnvägen<b>Älg</b> i skymningen")
    open_listing(page, f"{address}provbanan/resa/?fran=Ekr&till=Gvk")
    expect(page.locator("main .note")).to_contain_text("som inte finns kvar")
    page.goto(f"{address}provbanan/anteckningar/")
    expect(page.locator(".entries")).to_contain_text("Finns inte längre i boken")


def test_a_places_note_shows_in_both_directions(page, address):
    page.goto(f"{address}provbanan/plats/forson/")
    write_note(page, "Kort plattform")
    for route in ("ekeryd-granvik", "granvik-ekeryd"):
        open_listing(page, f"{address}provbanan/linje/{route}/#plats-forson")
        expect(page.locator("#plats-forson .note")).to_contain_text("Kort plattform")
        expect_top_row(page, "plats-forson")


def test_export_and_import_lose_nothing(page, new_context, address, tmp_path):
    page.goto(f"{address}provbanan/plats/forson/")
    write_note(page, "Från första")
    page.goto(f"{address}provbanan/anteckningar/")
    with page.expect_download() as download:
        page.get_by_role("button", name="Exportera").click()
    download.value.save_as(tmp_path / "notes.json")

    other = new_context().new_page()
    other.goto(f"{address}provbanan/plats/forson/")
    write_note(other, "Från andra")
    other.goto(f"{address}provbanan/anteckningar/")
    for added in (1, 0):
        other.get_by_label("Importera").set_input_files(tmp_path / "notes.json")
        expect(other.locator("[data-outcome]")).to_have_text(f"Nya anteckningar importerade: {added}")
    for content, fault in (("[1", "inte anteckningar"), ('{"linjebok":"notes","format":2}', "nyare version")):
        other.get_by_label("Importera").set_input_files({"name": "a", "mimeType": "", "buffer": content.encode()})
        expect(other.locator("[data-outcome]")).to_contain_text(fault)
    expect(other.locator(".note p")).to_have_text("Från andra Från första")


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("for (let n = 1 << 22; n; n >>= 1) try { localStorage[n] = 'x'.repeat(n) } catch {}", "fullt"),
        ("Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError') } })", "blockerar"),
        ("""localStorage['linjebok:/site/:notes'] = '{"format": 2, "data": {}}'""", "nyare version"),
    ],
    ids=["full", "blocked", "newer"],
)  # fmt: skip
def test_what_cannot_be_saved_is_said_and_stays_in_the_field(page, address, script, message):
    page.add_init_script(script)
    page.goto(f"{address}provbanan/plats/forson/")
    write_note(page, "Viktigt")
    expect(page.locator(".toast")).to_contain_text(message)
    expect(page.get_by_label("Min anteckning")).to_have_value("Viktigt")


def test_what_format_1_stored_opens_whole(page, address):
    page.goto(f"{address}provbanan/")
    page.evaluate(
        "stored => Object.entries(stored).forEach(([name, v]) => localStorage[linjebok.key(name)] = JSON.stringify(v))",
        json.loads(STORED.read_text(encoding="utf-8")),
    )
    page.goto(f"{address}provbanan/telefon/")
    page.locator(".tabs").get_by_role("link", name="Linje").click()
    expect_top_row(page, "hatavla-17.300")
    expect(page.locator(".note p")).to_have_text(["Halt om hösten", "Kort plattform"])
    assert page.locator("html").evaluate("html => ['theme', 'size', 'rows'].map((n) => html.dataset[n])") == [
        "night",
        "large",
        "brief",
    ]


def test_no_tap_loses_a_note(page, address):
    open_listing(page, address + LISTING)
    crossing = row(page, "vsi-14.250")
    crossing.click()
    page.get_by_role("button", name="Skriv en anteckning").click()
    page.get_by_label("Min anteckning").fill("Halt")
    page.keyboard.press("Escape")
    expect(crossing.locator(".note p")).to_have_text("Halt")
    crossing.click()
    for text, name in (("Halt om hösten", "Avbryt"), ("Halt om våren", "Ta bort")):
        page.get_by_role("button", name="Ändra anteckningen").click()
        page.get_by_label("Min anteckning").fill(text)
        page.get_by_role("button", name=name).click()
        expect(crossing).not_to_contain_text(text)
        page.get_by_role("button", name="Ångra").click()
        expect(crossing.locator(".note p")).to_have_text(text)


MOVE_NOTES = """async (root) => {
  const {exportNotes, importNotes, noteOn, putNote, written} = await import(`${root}static/js/notes/notes.js`);
  const [key, spot, phones] = [linjebok.key("notes"), {book: "provbanan", target: "plats/forson/", label: ""}, {}];
  const on = (name, action) => {
    localStorage[key] = phones[name] ?? '{"format": 1}';
    const result = action();
    phones[name] = localStorage[key];
    return result;
  };
  const write = (name, text) => on(name, () => putNote(spot.book, spot.target, written(spot, text, noteOn(spot.target))));
  const swap = () => {
    for (const [from, to] of ["ab", "ba", "ab", "ba"]) {
      const file = on(from, exportNotes);
      on(to, () => importNotes(file));
    }
    return ["a", "b"].map((name) => on(name, () => noteOn(spot.target).text));
  };
  write("a", "Halt");
  write("b", "Älg");
  const first = swap();
  write("a", "Älg\\n\\nHalt om hösten");
  return [first, swap()];
}"""


def test_notes_moved_back_and_forth_do_not_multiply(page, address):
    page.goto(f"{address}provbanan/")
    assert page.evaluate(MOVE_NOTES, address) == [["Älg\n\nHalt"] * 2, ["Älg\n\nHalt om hösten"] * 2]
