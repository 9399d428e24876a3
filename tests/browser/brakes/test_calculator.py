"""The brake calculator and the train sheet, as they are used."""

from io import BytesIO

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

COACH = "4-axlig person-, post-, fång- eller resgodsvagn, 45 ton eller mer"
GOODS = "2- eller 3-axlig godsvagn, utom malmbanans"


def test_answers_as_you_type_and_marks_the_cell(page, site, fill):
    page.goto(f"{site}inlandsbanan/broms/")
    fill(weight="1 250", brakeWeight="1062,5", length=500)
    expect(page.locator("[data-figure]")).to_have_text("100 km/h")
    expect(page.locator("[data-caption]")).to_contain_text("110 km/h kräver 103 %")
    expect(page.locator(".lead")).to_have_text(["401–500", "83–85"])
    fill(length="500,5")
    expect(page.locator(".found")).to_have_text("80")
    page.get_by_label("EP-broms").check()
    expect(page.locator(".lead")).to_have_text(["0–100", "83–85"])
    page.get_by_label("Annan").check()
    expect(page.locator("[data-figure]")).to_have_text("Utanför tabellen")
    expect(page.locator(".found")).to_have_count(0)


@pytest.mark.parametrize(
    ("field", "text", "message"),
    [
        ("length", "", "Fyll i ett tal"),
        ("length", "0", "minst 1"),
        ("weight", "-200", "negativt"),
        ("length", "50000", "Orimligt"),
        ("weight", "2oo", "Skriv ett tal"),
        ("brakeWeight", "1700", "850 %"),
    ],
)
def test_a_bad_value_clears_the_answer(page, site, fill, field, text, message):
    page.goto(f"{site}inlandsbanan/broms/")
    fill(weight=200, brakeWeight=170, length=500)
    expect(page.locator(".found")).to_have_count(1)
    fill(**{field: text})
    expect(page.locator(f"[data-field={field}] .fault")).to_contain_text(message)
    expect(page.locator(f"[name={field}]")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("[data-figure]")).to_have_text("–")
    expect(page.locator(".found, .steps li")).to_have_count(0)


@pytest.mark.parametrize("book", ["inlandsbanan", "gavle-sundsvall-1940"])
def test_no_frame_shows_an_answer_before_anything_is_typed(page, site, book):
    page.add_init_script("""window.seen = new Set();
        new MutationObserver(() => {
            const parts = document.querySelectorAll("[data-figure] b, .steps li, .found");
            for (const part of parts) seen.add(part.textContent);
        }).observe(document, {subtree: true, childList: true, characterData: true});""")
    page.goto(f"{site}{book}/broms/")
    page.wait_for_selector("[data-calculator][data-ready]")
    assert page.evaluate("[...seen]") == ["–"]
    expect(page.locator("[aria-invalid], .fault:not(:empty)")).to_have_count(0)


def test_the_answer_changes_with_the_keystroke_itself(page, site, fill):
    page.goto(f"{site}inlandsbanan/broms/")
    fill(weight=200, brakeWeight=170, length=300)
    expect(page.locator("[data-figure]")).to_have_text("100 km/h")
    type_in = """(field, text) => {
        field.value = text;
        field.dispatchEvent(new Event("input", {bubbles: true}));
        return [...document.querySelectorAll("[data-figure], .word, .found")].map((part) => part.textContent);
    }"""
    field = page.locator("[name=brakeWeight]")
    assert field.evaluate(type_in, "17") == ["Ej tillåtet", "Ej tillåtet", "—"]
    assert field.evaluate(type_in, "135") == ["80 km/h", "80"]
    assert field.evaluate(type_in, "135x") == ["–"]


def test_the_older_books_questions(page, site, fill):
    page.goto(f"{site}gavle-sundsvall-1940/broms/")
    figure = page.locator("[data-figure]")
    fill(bromstal=54, gradient="12,5")
    expect(figure).to_have_text("80 km/h")
    page.get_by_label("II", exact=True).check()
    expect(figure).to_have_text("60 km/h")
    page.get_by_label("Bergsjö–Harmånger", exact=True).check()
    expect(figure).to_have_text("–")
    fill(brakedAxles=4, loadedAxles=15, gradient=20)
    expect(figure).to_have_text("30 km/h")
    page.get_by_label("Bromstal för en hastighet").check()
    fill(speed=40)
    expect(figure).to_have_text("31 %")
    page.get_by_label("Bromskraft som krävs").check()
    fill(bromstal=16, wagonWeight=770)
    expect(figure).to_have_text("125 ton")
    expect(page.locator(".found")).to_have_text("780")
    expect(page.locator(".steps li").nth(1)).to_have_text("Där saknas 770 t. Närmast högre är 780 t.")
    page.get_by_label("Tillåten vagnvikt").check()
    fill(bromstal=12, force=109)
    expect(figure).to_have_text("875 ton")


def test_a_train_sheet_gives_speeds_and_becomes_my_train(page, site, fill):
    page.goto(f"{site}gavle-sundsvall-1940/tagsedel/")
    page.wait_for_selector("main[data-ready]")
    totals = page.locator("[data-total]")
    fill(unit="A3", kind=COACH, count=2, tare="45,5", brake="P-broms utan lastutbromsning")
    page.get_by_role("button", name="Lägg till fordon").click()
    expect(totals).to_have_text(["–", "–", "–"])
    fill(kind=GOODS, count=10, tare="8,5", cargo="Styckegods", brake="Skruvbroms")
    page.get_by_label("Bromsade axlar").last.fill("3")
    expect(totals).to_have_text(["212 t", "230 t", "61"])
    fill(brake="", fran="hillebyn", till="gavle-c")
    expect(totals).to_have_text(["212 t", "80 t", "37"])
    # Every group but I is held to 60.
    expect(page.locator(".how-fast strong")).to_have_text("60")
    expect(page.locator("[data-verdict]")).to_contain_text("Ingen bromsgrupp är vald")
    page.get_by_label("I", exact=True).check()
    # Bromstal 37 gives 70 km/h down 10 ‰, and 75 down 6 ‰.
    expect(page.locator(".speeds strong")).to_have_text(["70", "75"])

    page.reload()
    expect(totals).to_have_text(["212 t", "80 t", "37"])
    page.get_by_role("button", name="Töm sedeln").click()
    expect(totals).to_have_text(["–", "–", "–"])
    page.get_by_role("button", name="Ångra").click()
    page.get_by_role("link", name="Använd tåget och visa").click()
    expect(page.locator(".train-bar")).to_contain_text("A3, 212 t, bromstal 37")
    expect(page.locator("td.mine", has_text="Bromsarna").first).to_contain_text("70")


def test_the_printed_sheet_has_every_vehicle_on_one_page(page, site, fill):
    page.goto(f"{site}gavle-sundsvall-1940/tagsedel/?fran=hillebyn&till=gavle-c")
    page.wait_for_selector("main[data-ready]")
    fill(
        unit="A3",
        number="2451",
        date="1940-07-01",
        kind=COACH,
        count=2,
        tare="45,5",
        brake="P-broms utan lastutbromsning",
    )
    page.get_by_role("button", name="Lägg till fordon").click()
    fill(kind=GOODS, count=10, tare="8,5", cargo="Styckegods", axles=2)
    expect(page.locator("[data-verdict]")).to_be_visible()
    page.evaluate("window.print = () => { document.title = 'printed' }; 0")
    page.get_by_role("button", name="Skriv ut").click()
    expect(page).to_have_title("printed")
    (sheet,) = PdfReader(BytesIO(page.pdf(format="A4"))).pages
    text = "".join(sheet.extract_text().split())
    # The folded coaches: how many, tare, axles, weight and force. Then the sums.
    for words in ("1940-07-01", "2451", "2 45,5 8 92 80", "Summa 12 28 212 80", "Bromstal 37"):
        assert "".join(words.split()) in text


def test_a_book_without_table_a_gives_weights_and_no_speed(page, site, fill):
    page.goto(f"{site}bracke-storlien-1931/tagsedel/?fran=bracke&till=stavre")
    page.wait_for_selector("main[data-ready]")
    fill(unit="Tb", kind="4-axlig godsvagn", count=10, tare=18, cargo="Styckegods", brake="KKG i läge Tom")
    page.get_by_role("button", name="Ett lok till").click()
    fill(unit="E")
    expect(page.locator("[data-total=weight]")).to_have_text("260 t")
    expect(page.locator(".loads strong")).to_have_text(str((540 + 705) * 4 // 5))
    expect(page.locator(".speeds strong")).to_have_text("Uppgift saknas")
