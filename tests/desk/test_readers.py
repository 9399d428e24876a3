"""Readers, their links and codes, and what is stored about them."""

import time

import pytest

from desk_readers import Phone, add_reader, code_of, holdings, link_of, missing, sheet
from desk_staff import files_of
from linjebok.desk.store.invitations import KEY_FILE
from linjebok.desk.store.readers import Details


def test_the_link_and_the_code_each_tie_one_device(railway, admin):
    page = add_reader(admin, "Förare 1")
    link, code = link_of(page), code_of(page)
    # A mail filter fetches the link first.
    assert railway.visitor().get(link.removeprefix("http://localhost").partition("#")[0]).status == 200
    safari, home_screen = Phone(railway), Phone(railway)
    answer = safari.open(link).json
    assert (answer["reader"]["name"], answer["code"]) == ("Förare 1", code)
    assert safari.open(link).json == answer, "the first answer may have been lost"
    assert Phone(railway).open(link).json == {"refused": "invitation"}
    assert home_screen.say("koppla", code=f" {code.lower().replace('-', ' ')} ").json["reader"]["name"] == "Förare 1"
    assert Phone(railway).say("koppla", code=code).status_code == 410
    page = admin.get(page.path)
    assert "data-invite" not in page.html and page.text.count("Spärra") == 2


@pytest.mark.parametrize("ending", ["time", "new link", "leaving", "erasure"])
def test_an_old_link_opens_nothing(railway, admin, ending, monkeypatch):
    page = add_reader(admin, "Förare 1")
    if ending == "time":
        monkeypatch.setattr(time, "time", lambda clock=time.time: clock() + 14 * 86400 + 1)
    else:
        page.submit({"new link": "Skapa ny", "leaving": "Ja, Förare 1 har slutat", "erasure": "Ja, radera"}[ending])
    phone = Phone(railway)
    assert [phone.open(link_of(page)).status_code, phone.say("koppla", code=code_of(page)).status_code] == [410, 410]
    assert phone.say("kontakt").status_code == 403


def test_the_database_alone_ties_no_phone(railway, admin):
    page = add_reader(admin, "Förare 1")
    phone = Phone(railway).tied(add_reader(admin, "Förare 2"))
    stored = b"".join(files_of(railway.data).values())
    for secret in (link_of(page).partition("#")[2], code_of(page), code_of(page).replace("-", ""), phone.token):
        assert secret.encode() not in stored
    # As after a backup is restored: the link still works, but cannot be shown again.
    (railway.data / KEY_FILE).unlink()
    railway.restart()
    assert "data-invite" not in admin.get(page.path).html
    Phone(railway).tied(page)


def test_wrong_codes_are_slowed_but_links_still_work(railway, admin):
    page, phone = add_reader(admin, "Förare 1"), Phone(railway)
    assert [phone.say("koppla", code="AAA-AAA-AAA").status_code for _ in range(21)] == [410] * 20 + [429]
    assert phone.say("koppla", code=code_of(page)).json == {"refused": "guessing"}
    phone.tied(page)
    assert Phone(railway).say("koppla", "192.0.2.1", code=code_of(page)).status_code == 200


def test_a_revoked_phone_is_refused_and_its_receipts_stay(railway, admin):
    page = add_reader(admin, "Förare 1")
    lost = Phone(railway).tied(page)
    lost.read(*holdings(railway))
    admin.get(page.path).submit("Spärra")
    assert lost.say("kontakt").json == {"refused": "device"}
    assert lost.say("koppla", code=code_of(page)).status_code == 410, "the lost phone was shown the code"
    assert [row["Läge"] for row in sheet(admin.get("provbanan/kvittenser.csv"))] == ["Läst"]
    assert Phone(railway).tied(admin.get(page.path).submit("Skapa ny")).contact()["lacks"] == []


def test_a_phone_that_changes_hands_leaves_its_first_reader(railway, admin):
    first, second = add_reader(admin, "Förare 1"), add_reader(admin, "Förare 2")
    before, after = Phone(railway).tied(first), Phone(railway)
    assert after.open(link_of(second), replaces=before.token).status_code == 200
    assert before.say("kontakt").status_code == 403
    after.say("koppla-fran")
    assert [reader.last_contact for reader in railway.desk.readers.named("", 9, 0)] == [None, None]


def test_a_double_tap_adds_one_and_a_namesake_needs_a_number(railway, admin):
    form = admin.get("lasare")
    assert len({link_of(form.submit("Lägg till läsaren", namn="Förare 1")) for _ in range(2)}) == 1
    assert "är redan läsare" in admin.get("lasare").submit("Lägg till läsaren", namn=" förare  1").text
    add_reader(admin, "Förare 1", nummer="007")
    assert railway.desk.readers.count() == 2


@pytest.mark.parametrize(
    "fields", [{"namn": " "}, {"namn": "x" * 101}, {"namn": "a\0"}, {"telefon": "701740605"}, {"bocker": "annan"}]
)
def test_a_faulty_form_adds_no_one(railway, admin, fields):
    assert admin.get("lasare").submit("Lägg till läsaren", **{"namn": "Förare 1"} | fields).status == 422
    assert railway.desk.readers.count() == 0


def test_a_long_list_has_pages_in_swedish_order_and_a_search(railway, admin):
    for name in ("Östra", "Ängen", "Åsen", "100% <b>", *(f"Förare {number:02}" for number in range(50))):
        railway.desk.readers.save(Details(name))
    page = admin.get("provbanan/kvittenser")
    assert missing(page)[0].startswith("100% &lt;b&gt;") and len(missing(page)) == 50
    assert [row.split()[0] for row in missing(page.follow("Nästa sida"))] == ["Förare", "Åsen", "Ängen", "Östra"]
    assert len(missing(admin.get("provbanan/kvittenser?sok=%25&sida=9"))) == 1
    assert "Läsare (1) " in admin.get("lasare?sok=ÅSEN&sida=x").text


def test_one_who_has_left_or_has_other_books_is_not_missed(railway, admin):
    railway.desk.readers.save(Details("Annan bana", books=("provbanan-norra",)))
    add_reader(admin, "Förare 1", bocker="provbanan").submit("Spara", telefon="070-174 06 05")
    page = add_reader(admin, "Förare 2")
    phone = Phone(railway).tied(page)
    page.submit("Ja, Förare 2 har slutat")
    shown = admin.get("provbanan/kvittenser")
    assert missing(shown) == ["Förare 1 Inte framme Ingen enhet är kopplad Ring Förare 1: 070-174 06 05"]
    assert 'href="tel:0701740605"' in shown.html and phone.say("kontakt").status_code == 403


def test_a_person_is_exported_and_then_erased_from_every_file(railway, admin):
    page = add_reader(admin, "Zebra Lokförare", telefon="070-174 06 99", nummer="A-4711")
    phone, other = Phone(railway).tied(page), Phone(railway).tied(add_reader(admin, "Förare 2"))
    for one, words in ((phone, "Giraffen står fel"), (other, "Annat fel")):
        one.read(*holdings(railway))
        one.report(words)
    admin.get("felrapporter").follow("Giraffen").submit("Svara", svar="Noshörningen är rättad")
    rows = {row["Uppgift"]: row for row in sheet(admin.get(f"{page.path}.csv"))}
    assert (rows["Namn"]["Lydelse"], rows["Läst"]["Avser"]) == ("Zebra Lokförare", "Utgåva 1")
    assert rows["Felrapport 1"]["Lydelse"] == "Giraffen står fel" and "Felrapport 2" not in rows
    assert rows["Svar på rapport 1"]["Lydelse"] == "Noshörningen är rättad" and rows["Senaste kontakt"]["Tidpunkt"]

    assert [page.submit("Ja, radera").status for _ in range(2)] == [200, 200]
    stored = b"".join(files_of(railway.root).values()).lower()
    assert [word for word in (b"zebra", b"giraff", b"nosh", b"174 06 99", b"a-4711") if word in stored] == []
    assert railway.desk.database.execute("SELECT count(*) FROM receipts").fetchone()[0] == 1
    assert phone.say("kontakt").status_code == 403 and "Raderade läsare 1" in admin.get("logg").text


def test_slips_are_for_those_with_no_device(railway, admin):
    Phone(railway).tied(add_reader(admin, "Förare 1"))
    kept = link_of(add_reader(admin, "Förare 2"))
    railway.desk.readers.save(Details("Förare 3"))
    page = admin.get("lasare/inbjudningar").submit("Skapa nya")
    rows = sheet(page.follow("Hämta för Excel"))
    assert page.html.count("data-slip") == 2 and rows[0]["Personlig länk"] == kept
    assert Phone(railway).open(rows[1]["Personlig länk"]).json["reader"]["name"] == "Förare 3"


def test_a_tied_phone_learns_no_later_code(railway, admin):
    page, phone = add_reader(admin, "Förare 1"), Phone(railway)
    assert [phone.open(link_of(page)).json["code"] for _ in range(2)] == [code_of(page)] * 2
    assert code_of(page.submit("Skapa ny länk och kod")) != code_of(page)
    assert [phone.open(link_of(page)).json["code"], phone.say("koppla", code="A").json["code"]] == ["", ""]
