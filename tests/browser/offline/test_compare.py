"""The worker's own calculations: what differs between two copies, and what time it is."""

from email.utils import formatdate
from random import Random

import pytest

from hosting import Server
from linjebok.locations import STATIC

NOW = 1_800_000_000
COMPARE = """async ([name, cases]) => {
    const functions = {...await import("./compare.js"), ...await import("./compare-tables.js"),
        ...await import("./compare-items.js")};
    return cases.map(one => functions[name](...one));
}"""


@pytest.fixture
def compare(page):
    server = Server(STATIC / "sw")
    page.goto(server.url)
    yield lambda *cases, function="compareRoute": page.evaluate(COMPARE, [function, [list(case) for case in cases]])
    server.stop()


def route(rows):
    return {"categories": [], "rows": [[*row[:3], [row[3]]] for row in rows]}


def boards(speeds, start=0):
    """`speeds` is by whole km, and distances count from `start`."""
    return route([(f"hatavla-{km}", f"{km}.000", (km - start) * 1000, str(speeds[km])) for km in sorted(speeds)])


def test_random_boards_against_a_walk_along_the_line(compare):
    def speed_at(speeds, km):
        return speeds[max(one for one in speeds if one <= km)]

    random = Random(1)
    lines = [
        [{0: 40, 30: 40} | {km: random.choice([40, 60, 80]) for km in random.sample(range(30), 6)} for _ in "ab"]
        for _ in range(200)
    ]
    for (old, new), found in zip(lines, compare(*[(boards(a, -3), boards(b)) for a, b in lines]), strict=True):
        pairs = {km: (speed_at(old, km), speed_at(new, km)) for km in range(30)}
        expected = {km: ("lower" if b < a else "higher", str(a), str(b)) for km, (a, b) in pairs.items() if a != b}
        spans = [(range(one["from"] // 1000, one["to"] // 1000), one) for one in found]
        assert {km: (one["kind"], one["was"], one["now"]) for span, one in spans for km in span} == expected
        assert all(span for span, _ in spans)


def test_what_is_no_plain_figure_may_be_lower(compare):
    pairs = [("140/160", "140/150"), ("140/160", "140"), ("80", "Enl Hsi"), ("?", "80"), ("140", "140/160")]
    found = compare(*[(boards({0: was, 1: 40}), boards({0: now, 1: 40})) for was, now in pairs])
    assert [one["kind"] for [one] in found] == ["lower", "lower", "lower", "lower", "higher"]


def test_rows_with_no_km_are_compared_by_their_anchors_and_distances(compare):
    def line(speed, end):
        rows = [("plats-a", "A", 0, "40"), ("plats-b", "B", 0, speed), ("slutar", "Efter B", end, "80")]
        return route([*rows, ("plats-c", "5.000", 5000, "80")])

    lowered, lengthened = compare((line("60", 0), line("40", 0)), (line("60", 200), line("60", 700)))
    assert [(one["km"], one["was"], one["now"]) for one in lowered] == [("B", "60", "40")]
    assert [(one["from"], one["to"], one["was"], one["now"]) for one in lengthened] == [(200, 700, "80", "60")]


def test_changes_to_an_entry_add_up_and_one_that_is_undone_is_still_told(compare):
    def item(content):
        return content and {"id": "nr-1", "hash": content}

    # As last seen, in the last copy, and now; then what the driver is told.
    cases = [
        (("a", "a", "a"), []),
        (("a", "b", "c"), [("a", "c")]),
        ((None, "a", "b"), [(None, "b")]),
        (("a", "b", "a"), [("b", "a")]),
        ((None, "a", None), [("a", None)]),
        (("a", None, None), [("a", None)]),
    ]
    calls = [([item(b)] if b else [], [item(c)] if c else [], {"nr-1": item(a)}) for (a, b, c), _ in cases]
    for found, (_, told) in zip(compare(*calls, function="compareItems"), cases, strict=True):
        assert [(one["was"], one["now"]) for one in found] == [(item(a), item(b)) for a, b in told]


def test_the_time_is_read_rightly_from_each_kind_of_cache(compare, page):
    def read(device_ahead, date_behind, age, control="no-cache", last=None):
        """All in seconds from the true time. Gives the correction and how old the answer is."""
        headers = {"Date": formatdate(NOW - date_behind, usegmt=True), "Age": str(age), "Cache-Control": control}
        last = last and {"date": (NOW - last[0]) * 1000, "age": last[1] * 1000, "at": (NOW + device_ahead - 25) * 1000}
        script = "async ([h, at, last]) => (await import('./host-time.js')).readTime(new Headers(h), at, last)"
        found = page.evaluate(script, [headers, (NOW + device_ahead) * 1000, last])
        return found["clock"]["offset"] / 1000, NOW - found["asOf"] / 1000

    days = 83 * 3600
    # Netlify sends the present Date, and empties its cache on each upload.
    assert read(0, 0, days) == (0, 0)
    assert read(180, 0, days) == (-180, 0)
    assert read(days, 0, days, "public,max-age=0,must-revalidate") == (-days, 0)
    assert read(days, 0, days, last=(25, days - 25)) == (-days, 0)
    assert read(0, 0, days, last=(0, 0)) == (0, 0)
    # A cache that keeps the origin's Date.
    assert read(0, days, days) == (0, days)
    assert read(180, days, days) == (-180, days)
    assert read(-days, days, days, last=(days, days - 25)) == (days, days)
    # One that sends the present Date, and is allowed to keep a file.
    assert read(0, 0, 400, "max-age=600") == (0, 400)


def test_a_tables_rows_and_columns_are_known_by_their_heads(compare):
    def table(text, slower="down", terms=""):
        header, *rows = (line.split(";") for line in text.split())
        return {"slower": slower, "header": header, "rows": rows, "terms": terms}

    old = table("lok;A;B T44;70;x TMZ;60;50 Stax;20t;20t")
    noted = table("lok;A;B T44;70;x TMZ;60;50 Stax;20t;20t", terms="1) Högst 20 på bron")
    noted["rows"][0][1] = "70 1)"
    found = compare(
        (old, table("lok;B;A Stax;20t;20t TMZ;50;60 T44;x;70")),
        (old, table("lok;A;B T44;80;90 TMZ;60;40 Stax;18t;20t")),
        (old, table("lok;A;C T44;70;x Y1;30;30 Stax;20t;20t")),
        (old, noted),
        (table("lutning;40;50 10;12;20", "up"), table("lutning;40;50 10;14;18", "up")),
        function="compareTable",
    )
    assert [[(one["kind"], one["part"], one["label"]) for one in case] for case in found] == [
        [],
        [
            ("lower", "cell", "T44, B"),
            ("lower", "cell", "TMZ, B"),
            ("table", "cell", "Stax, A"),
            ("higher", "cell", "T44, A"),
        ],
        [("table", "added", "Y1"), ("table", "added", "C"), ("table", "removed", "TMZ"), ("table", "removed", "B")],
        [("table", "cell", "T44, A"), ("table", "terms", "")],
        [("lower", "cell", "lutning 10, 40"), ("higher", "cell", "lutning 10, 50")],
    ]
