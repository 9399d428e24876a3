"""linjebok brake, against the printed tables and the books' worked examples."""

import json

import pytest

from linjebok.commands import brake

INLAND, GAVLE, BRUNFLO, BRACKE = "inlandsbanan", "gavle-sundsvall-1940", "brunflo-mora-1940", "bracke-storlien-1931"
CASES = [
    (INLAND, "percent --brake-weight 228 --weight 200", 114),
    (INLAND, "speed --percent 85 --length 500", 100),
    (INLAND, "speed --percent 85 --length 500.5", 80),
    (INLAND, "speed --percent 82,9 --length 500", 80),
    (INLAND, "speed --percent 85 --length 650 --ep", 100),
    (INLAND, "speed --percent 85 --length 800 --ep", 100),
    (INLAND, "speed --percent 60 --length 300", "by_management"),
    (INLAND, "speed --percent 60 --length 301", "not_allowed"),
    (INLAND, "speed --percent 21 --length 50", "not_allowed"),
    (INLAND, "speed --percent 122 --length 501", "does_not_occur"),
    (INLAND, "speed --percent 100 --length 731", "outside_table"),
    (INLAND, "speed --percent 100 --length 300 --group G", "outside_table"),
    (INLAND, "speed --percent 100 --length 300 --group r", 110),
    (INLAND, "force --bromstal 16 --weight 770", "outside_table"),
    (GAVLE, "force --bromstal 16 --weight 770", 125),
    (GAVLE, "weight --bromstal 12 --force 109", 875),
    (GAVLE, "bromstal --force 118 --weight 212", 54),
    (GAVLE, "speed --bromstal 54 --gradient 6", 90),
    (GAVLE, "speed --bromstal 54 --gradient 6.1", 85),
    (GAVLE, "speed --bromstal 54 --gradient 10", 85),
    (GAVLE, "speed --bromstal 54 --gradient 12.5", 80),
    (GAVLE, "speed --bromstal 54 --gradient 6 --group II", 60),
    (GAVLE, "speed --bromstal 54 --gradient 6 --group V", "outside_table"),
    (GAVLE, "speed --bromstal 54 --gradient 26", "outside_table"),
    (GAVLE, "speed --bromstal 4 --gradient 0", 30),
    (GAVLE, "speed --bromstal 5 --gradient 10", "not_allowed"),
    (GAVLE, "speed --bromstal 10 --gradient 3 --rise 18", 45),
    (GAVLE, "bromstal --speed 60 --gradient 9", 28),
    (GAVLE, "bromstal --speed 57 --gradient 10", 28),
    (GAVLE, "bromstal --speed 65 --gradient 18", "outside_table"),
    (GAVLE, "bromstal --speed 65 --gradient 0 --group III", "not_allowed"),
    (GAVLE, "weight --bromstal 45 --force 60", 130),
    (GAVLE, "weight --bromstal 51 --force 60", "outside_table"),
    (GAVLE, "weight --bromstal 12 --force 9", "outside_table"),
    (GAVLE, "force --bromstal 4 --weight 2001", "outside_table"),
    (GAVLE, "percent --braked-axles 4 --loaded-axles 15", 26),
    (GAVLE, "speed --bromstal 26 --gradient 20 --table bromstabell-bergsjo", 30),
    (GAVLE, "bromstal --speed 40 --gradient 16 --table Bergsjö–Harmånger", 20),
    (BRUNFLO, "speed --bromstal 54 --gradient 6", 75),
    (BRUNFLO, "bromstal --speed 80 --gradient 6", "outside_table"),
    (BRUNFLO, "bromstal --force 118 --weight 212", 39),
    (BRUNFLO, "weight --bromstal 45 --force 60", "outside_table"),
    (BRUNFLO, "speed --bromstal 10 --gradient 3 --rise 18", "not_allowed"),
    (BRUNFLO, "speed --bromstal 11 --gradient 3 --rise 18", 45),
    (BRUNFLO, "bromstal --speed 30 --gradient 3 --rise 18", 11),
    (BRACKE, "force --bromstal 16 --weight 770", 125),
    (BRACKE, "weight --bromstal 12 --force 109", 875),
    (BRACKE, "speed --bromstal 54 --gradient 6", "outside_table"),
    (BRACKE, "bromstal --speed 60 --gradient 9", "outside_table"),
]


@pytest.fixture
def ask(linjebok, bundled, monkeypatch):
    monkeypatch.setattr(brake, "load_book", lambda folder, drafts: bundled(folder.name))
    return lambda book, question: linjebok("brake", book, *question.split())


@pytest.mark.parametrize(("book", "question", "expected"), CASES)
def test_answers(ask, book, question, expected):
    result = ask(book, f"{question} --json")
    answer = json.loads(result.output)
    assert result.exit_code == 0
    assert list(answer) == ["outcome", "value", "why"]
    assert (answer["outcome"], answer["value"]) == (("ok", expected) if isinstance(expected, int) else (expected, None))


def test_shows_the_look_up_and_the_next_speed(linjebok):
    assert linjebok("brake", INLAND, "speed", "--percent", "85", "--length", "500,5").output.splitlines() == [
        "80 km/h",
        "  Table A17: 85 % is in the row 83–85.",
        "  501 m is in the column 501–600.",
        "  The cell gives 80 km/h.",
        "  90 km/h needs 86.",
    ]


def test_steps_follow_the_books_example(ask):
    assert ask(GAVLE, "bromstal --force 118 --weight 212").output.splitlines() == [
        "54",
        "  Table C has no column 118 t; the next lower is 115 t.",
        "  212 t is not there; the next higher is 215 t.",
        "  It stands in several rows, and the one furthest down holds.",
        "  That row is bromstal 54.",
    ]


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ("speed --percent 85", "ask it as: speed --percent --length"),
        ("speed --percent 85 --length 500 --gradient 3", "ask it as"),
        ("speed --percent 85 --length 0", "--length: It must be at least 1."),
        ("speed --percent -5 --length 100", "--percent: It cannot be negative."),
        ("speed --percent 850 --length 100", "--percent: That is not plausible."),
        ("speed --percent nan --length 1e2", "--percent: Write a number"),
        ("percent --brake-weight 900 --weight 1.250", "--weight: Write thousands as 1 250"),
        ("speed --percent 85 --length 100 --table A18", "--table: Choose one of the tables a17."),
    ],
)
def test_a_wrong_call_names_the_option(ask, question, message):
    result = ask(INLAND, question)
    assert result.exit_code == 2
    assert message in result.output
