"""The two facts, who is missing, and the auditor's file."""

import re
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime

import pytest

from desk_readers import Phone, add_reader, holdings, missing, now, sheet
from desk_staff import PROVBANAN, UP
from linjebok.desk import receipts


@pytest.fixture
def phone(railway, admin):
    return Phone(railway).tied(add_reader(admin, "Förare 1"))


def states(visitor):
    return [(row["Kvittens för"], row["Läge"]) for row in sheet(visitor.get("provbanan/kvittenser.csv"))]


def change(duty, speed):
    return duty.get("provbanan/").follow("Ändra").submit("Visa", sth=str(speed)).publish()


def test_who_is_missing_is_the_page_after_publishing(railway, admin, duty, phone):
    second, _third = (Phone(railway).tied(add_reader(admin, f"Förare {number}")) for number in (2, 3))
    kiosk = Phone(railway).tied(add_reader(admin, "Lokstallet", typ="kiosk"))
    add_reader(admin, "Förare 4")
    done = duty.issue()
    assert "Vilka saknas (5)" in done.text and missing(done)[0].startswith("Lokstallet Kiosk Inte framme")

    entry = holdings(railway)[1]
    assert phone.read(entry) + second.receive(entry) + kiosk.read(entry) == ["taken"] * 3
    page = duty.get(done.path)
    assert [re.sub(r"\d{4}-.*", "…", row) for row in missing(page)] == [
        "Förare 3 Inte framme Senaste kontakt …",
        "Förare 4 Inte framme Ingen enhet är kopplad",
        "Förare 2 Framme, inte läst Senaste kontakt …",
    ]
    assert "Läst av 1 av 4. Framme hos 2. Kiosker: 1 av 1." in page.text
    assert "Förare 3 Inte framme: 2" in duty.get("provbanan/kvittenser").text, "the edition counts there too"

    item = duty.get("provbanan/kvittenser/alla").follow("Nr 1")
    assert re.findall(r"Förare \d|Lokstallet", item.follow("Vilka har läst").text) == ["Förare 1", "Lokstallet"]
    assert [row["Läge"] for row in sheet(item.follow("Hämta"))] == ["Läst", "Framme", *["Inte framme"] * 2, "Framme"]


def test_a_changed_entry_needs_a_new_receipt_even_when_it_is_changed_back(railway, duty, phone, monkeypatch):
    duty.issue()
    first, read_at = holdings(railway)[1], now()
    monkeypatch.setattr(time, "time", lambda clock=time.time: clock() + 60)
    assert "Vilka saknas (1)" in change(duty, 40).text
    phone.read(holdings(railway)[1])
    done = change(duty, 20)
    assert holdings(railway)[1] == first
    # This one waited on the phone, whose driver has since read 40.
    phone.read(first, reached=read_at, read=read_at, gone=True)
    assert "Vilka saknas (1)" in duty.get(done.path).text
    # This one is from a phone that was off in between.
    assert phone.read(first, reached=read_at, read=read_at) == ["again"]
    assert "Vilka saknas (1)" in duty.get(done.path).text
    assert phone.read(first, reached=read_at) == ["taken"]
    assert all(row["Publicerat"] <= row["Nådde enheten"] for row in sheet(duty.get("provbanan/kvittenser.csv")))
    assert missing(duty.get(done.path)) == ["Ingen saknas."]
    assert [title.split(",")[:2] for title, _ in states(duty)] == [
        ["Nr 1", " Tillfällig nedsättning 20"],
        ["Ändrad: Nr 1", " Tillfällig nedsättning 40"],
        ["Ändrad: Nr 1", " Tillfällig nedsättning 20"],
    ]


def test_a_lifted_entry_is_followed_but_not_demanded(railway, duty, phone):
    duty.issue()
    edition, entry = holdings(railway)
    lift = duty.get("provbanan/post/nr-1/upphav")
    done = lift.submit(lift.forms[-1]["buttons"][0][0])
    phone.read(edition)
    assert "Vilka saknas (1)" in done.text and missing(duty.get("provbanan/kvittenser")) == ["Ingen saknas."]
    phone.read(entry | {"hash": ""}, gone=True)
    assert "Vilka saknas (0)" in duty.get(done.path).text and states(duty)[1][0].startswith("Hävd: Nr 1")


def test_a_correction_and_an_edition_each_need_a_receipt_and_a_restart_none(railway, editor, admin, phone):
    phone.read(*holdings(railway))
    renamed = (PROVBANAN / "routes" / f"{UP}.csv").read_text(encoding="utf-8").replace("Kort sikt", "Skymd sikt")
    editor.upload("rattelse", {f"{UP}.csv": renamed})
    done = admin.get("provbanan/rattelse").submit("Godkänn")
    assert "Utgåva 1, rättad" in done.text and "Vilka saknas (1)" in done.text
    phone.read(*holdings(railway))
    editor.upload("utgava", {f"{UP}.csv": renamed.replace("Skymd", "Dålig")}, dag="2090-01-02")
    assert "Utgåva 2" in admin.get("provbanan/utgava").submit("Godkänn").text
    railway.restart()
    assert phone.contact()["lacks"] == [[*holdings(railway)[1].values(), False]]
    assert [item.title for item in railway.desk.items.due("provbanan")] == ["Utgåva 2", "Utgåva 1, rättad"]


def test_a_receipt_counts_once_and_keeps_its_first_times(railway, duty, phone, monkeypatch):
    (edition,), read_at = holdings(railway), now()
    monkeypatch.setattr(time, "time", lambda clock=time.time: clock() + 3600)
    with ThreadPoolExecutor(4) as pool:
        assert [*pool.map(lambda _: phone.read(edition, reached=read_at, read=read_at), range(8))] == [["taken"]] * 8
    phone.read(edition)
    phone.receive(edition)
    (row,) = sheet(duty.get("provbanan/kvittenser.csv"))
    assert row["Läge"] == "Läst" and row["Nådde enheten"] == row["Läst"] != row["Kvittensen kom fram"]


@pytest.mark.parametrize("clock", [0, -5, 10**30])
def test_a_wrong_clock_gives_a_time_between_publication_and_arrival(railway, duty, phone, clock):
    phone.read(*holdings(railway), reached=clock, read=clock)
    (row,) = railway.desk.database.execute("SELECT * FROM receipts JOIN items ON id = item")
    assert row["published"] <= row["reached"] <= row["read"] <= row["arrived"]


def test_a_receipt_that_comes_before_the_desk_has_listed_the_entry_waits(railway, duty, phone):
    outcomes = []
    railway.desk.publisher.after_publish.insert(0, lambda *_: outcomes.extend(phone.read(holdings(railway)[1])))
    duty.issue()
    entry = holdings(railway)[1]
    assert outcomes + phone.read(entry, entry | {"hash": "never"}) == ["later", "taken", "unknown"]


def test_a_message_that_cannot_be_saved_is_not_confirmed(railway, duty, phone, monkeypatch):
    def full(*_):
        raise sqlite3.OperationalError("database or disk is full")

    monkeypatch.setattr(railway.desk.reports, "add", full)
    report = {"token": "0" * 32, "text": "Fel", "written": now()}
    receipt = holdings(railway)[0] | {"reached": now()}
    assert phone.say("kontakt", receipts=[receipt], reports=[report]).status_code == 507
    assert states(duty) == []


def test_a_phone_gives_and_learns_only_its_own(railway, admin, duty, phone):
    other = Phone(railway).tied(add_reader(admin, "Förare 2"))
    report, _ = other.report("Hemligt")
    admin.get("felrapporter/1").submit("Svara", svar="Hemligt svar")
    receipt = holdings(railway)[0] | {"reached": now(), "read": now(), "reader": 2}
    answer = phone.contact(receipts=[receipt], awaits=[report["token"]], reader=2)
    assert "Hemligt" not in str(answer) and "Förare 2" not in str(answer)
    assert [row["Namn"] for row in sheet(duty.get("provbanan/kvittenser.csv"))] == ["Förare 1"]
    assert Phone(railway).say("kontakt", receipts=[receipt]).json == {"refused": "device"}


@pytest.mark.parametrize(
    "message",
    [{"token": 1}, {"receipts": {}}, {"receipts": [1]}, {"receipts": [{}]}, {"reports": [{}]}, {"awaits": ["x"]}],
)
def test_a_malformed_message_is_refused(phone, message):
    assert phone.say("kontakt", **message).status_code == 400


def test_the_file_opens_in_swedish_excel_and_text_stays_text(railway, admin, duty, monkeypatch):
    duty.issue(orsak='-20 grader; "is"')
    phone = Phone(railway).tied(add_reader(admin, "=1+1;Åsa", nummer="007"))
    summer = datetime.fromisoformat("2090-07-01T12:00:00+00:00").timestamp()
    with monkeypatch.context() as patch:
        patch.setattr(time, "time", lambda: summer)
        phone.read(holdings(railway)[1])
    page = duty.get("provbanan/kvittenser.csv")
    assert page.response.data.startswith("\ufeffNamn;Anställningsnummer;".encode())
    assert page.response.data.count(b"\r\n") == 2 and "attachment" in page.response.headers["Content-Disposition"]
    (row,) = sheet(page)
    assert (row["Namn"], row["Anställningsnummer"]) == ('="\u200b=1+1;Åsa"', '="\u200b007"')
    assert row["Lydelse"].startswith('="\u200b-20 grader; ""is""') and row["Läst"] == "2090-07-01 14:00:00"


def test_a_file_too_long_for_excel_asks_for_a_period(railway, duty, phone, monkeypatch):
    duty.issue()
    phone.read(*holdings(railway))
    railway.desk.database.execute("UPDATE items SET published = 1780351199 WHERE kind = 'edition'")
    monkeypatch.setattr(receipts, "MOST_ROWS", 1)
    assert "kortare period" in duty.get("provbanan/kvittenser.csv").text
    assert len(sheet(duty.get("provbanan/kvittenser.csv?fran=2026-06-01&till=2026-06-01"))) == 1
    assert sheet(duty.get("provbanan/kvittenser.csv?fran=2026-06-02&till=2026-06-02")) == []
    assert "Skriv dagen" in duty.get("provbanan/kvittenser.csv?till=9999-12-31").text
