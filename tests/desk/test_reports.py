"""Fault reports, from a phone to the editor and back."""

import pytest

from desk_readers import Phone, add_reader
from linjebok.desk.store import reports


@pytest.fixture
def phone(railway, admin):
    return Phone(railway).tied(add_reader(admin, "Förare 1"))


def test_a_report_arrives_once_and_its_answer_goes_back(railway, admin, editor, phone):
    report, _ = phone.report("Tavlan visar <b>40</b>\ud83d", path="linje/ekeryd-granvik/#km-17.300")
    assert phone.contact(reports=[report] * 2)["reports"] == ["taken"] * 2
    assert "Felrapporter 1 utan svar" in editor.get("").text
    page, other = editor.get("felrapporter").follow("Tavlan"), admin.get("felrapporter/1")
    assert "Tavlan visar &lt;b&gt;40&lt;/b&gt;<" in page.html
    assert all(words in page.text for words in ("utgåva 1", "Ekeryd → Granvik", "17.300", "Förare 1"))
    assert page.link("Se den") == "/provbanan/linje/ekeryd-granvik/#km-17.300"
    assert phone.contact(awaits=[report["token"]])["answers"] == []

    assert page.submit("Svara", svar=" ").status == 422
    assert ["är avslutad" in page.submit("Svara", svar="Rättat").text for _ in range(2)] == [True, True]
    late = other.submit("Svara", svar="Mitt långa svar")
    assert late.status == 409 and "Mitt långa svar" in late.text
    answer = phone.contact(awaits=[report["token"], "0" * 32])
    assert [one["answer"] for one in answer["answers"]] == ["Rättat"] and answer["lost"] == ["0" * 32]
    assert "Tavlan" not in editor.get("felrapporter").text and "Tavlan" in editor.get("felrapporter/avslutade").text

    code = railway.desk.invitations.current(1).code
    assert [one["answer"] for one in Phone(railway).say("koppla", code=code).json["reports"]] == ["Rättat"]


@pytest.mark.parametrize("spot", [{"path": "../_desk/"}, {"path": "/x/"}, {"book": "/x", "path": ""}])
def test_only_a_path_within_a_book_becomes_a_link(editor, phone, spot):
    phone.report("Fel", **spot)
    assert "Se den" not in editor.get("felrapporter/1").text


def test_reports_past_the_limit_wait_on_the_phone(editor, phone, monkeypatch):
    monkeypatch.setattr(reports, "MOST_OPEN", 1)
    (_, first), (report, second) = phone.report("Ett"), phone.report("Två")
    editor.get("felrapporter/1").submit("Svara", svar="Tack")
    assert first + second + phone.contact(reports=[report])["reports"] == ["taken", "later", "taken"]
