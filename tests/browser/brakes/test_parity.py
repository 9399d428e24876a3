"""The browser gives the answers that Python gives, word for word."""

import gzip
import json
from dataclasses import replace
from datetime import UTC, datetime
from random import Random

import pytest

from brakes import questions
from brakes.own_book import with_own_tables
from linjebok import brakes
from linjebok.brakes.port import camel_case, plain
from linjebok.language import Language
from linjebok.library import load_book
from linjebok.locations import CONTENT
from linjebok.web.listing.entries import shipped_speed

SWEDISH = Language("sv")
BEFORE_THE_BULLETIN = datetime(2000, 1, 1, tzinfo=UTC)
BUNDLED = ("inlandsbanan", "gavle-sundsvall-1940", "brunflo-mora-1940", "bracke-storlien-1931")

# Questions and answers travel as one string each, which is many times faster than Playwright's own serialising.
LOOK_UP = """async ([home, text]) => {
  const module = await import(home + "brakes.js");
  return JSON.stringify(JSON.parse(text).map(([name, given]) => {
    try {
      return module[name](given);
    } catch (error) {
      if (!(error instanceof module.BadInput)) throw error;
      return {field: error.field, message: error.message, index: error.index};
    }
  }));
}"""
RUN_TRAINS = """async ([home, text]) => {
  const script = (name) => import(`${home}../static/js/${name}.js`);
  const [{loadLimits}, {limitsOf}, {findWay, summarise}, {forTrain, speedOf}, {speedWords}] = await Promise.all(
    ["train/limits", "train/speed", "train/summary", "speeds/speed", "listing/speed"].map(script));
  const [limits, network] = [await loadLimits(), await (await fetch(home + "places.json")).json()];
  const {trains, rows, trips} = JSON.parse(text);
  return JSON.stringify({
    speeds: trains.flatMap((train) => {
      const limitAt = limitsOf(limits, train);
      return rows.map(([route, index, line]) => {
        const {ceiling = null, reason = "", ...speed} = forTrain(speedOf(JSON.parse(line)), limitAt({route, index}));
        // A listing keeps a figure under a refusal, to hide no reduction. A program must not take one for a speed.
        return [speedWords(speed), speed.kind === "refused" ? null : ceiling, reason.split(/[ ,]/)[0]];
      });
    }),
    summaries: trips.map(([train, start, end, month]) =>
      summarise(limits, findWay(limits.sections, network, start, end, []), train, month)),
  });
}"""
CAUSES = {
    "line": "",
    "track": "Banans",
    "vehicle": "Fordon",
    "stax_d": "Stax",
    "brakes": "Bromsarna",
}
RESULTS = {
    "not_allowed": "Ej tillåtet",
    "does_not_occur": "Före\u00adkommer ej",
    "by_management": "Enligt ledning",
    "outside_table": "Utanför tabellen",
    "permit": "Kräver tillstånd",
    "no_figure": "Uppgift saknas",
}


@pytest.fixture(params=[*BUNDLED, "provbanan"])
def opened(request, page, provbanan):
    """A book, and a function that runs a script on a page of it."""
    if request.param in BUNDLED:
        folder, site = CONTENT / request.param, request.getfixturevalue("site")
    else:
        folder, site = provbanan, request.getfixturevalue("publish")(with_own_tables(provbanan))
    home = f"{site}{request.param}/"
    page.goto(home)
    return load_book(folder), lambda script, data: json.loads(page.evaluate(script, [home, json.dumps(data)]))


def for_script(given):
    return {camel_case(name): value for name, value in given.items()}


def answered(function, *arguments, **options):
    try:
        result = function(*arguments, **options, language=SWEDISH)
    except brakes.BadInput as error:
        return {"field": camel_case(error.field), "message": str(error), "index": error.index}
    if isinstance(result, brakes.Answer):
        return {**plain(result), "why": result.why}
    return {**plain(result), "bromstal": {**plain(result.bromstal), "why": result.bromstal.why}}


def test_look_ups(opened):
    book, run = opened
    asked = [*questions.cell_questions(book), *questions.random_questions(book)]
    found = run(LOOK_UP, [(camel_case(name), for_script(given)) for name, given in asked])
    for (name, given), answer in zip(asked, found, strict=True):
        assert answer == answered(getattr(brakes, name), book, **given), (name, given)
    assert {"ok", "outside_table", None} <= {answer.get("outcome") for answer in found}


def test_train_sheets(opened):
    book, run = opened
    asked = list(questions.sheets(book))
    found = run(LOOK_UP, [("trainSheet", list(map(for_script, vehicles))) for vehicles in asked])
    for vehicles, sheet in zip(asked, found, strict=True):
        assert sheet == answered(brakes.train_sheet, book, [brakes.Vehicle(**one) for one in vehicles]), vehicles


def test_speeds_and_summaries(opened):
    book, run = opened
    sections, trains, random = brakes.Sections(book), list(questions.trains(book)), Random(book.id)
    rows = [(route.id, point.index, shipped_speed(point.speed)) for route in book.routes for point in route.points]
    ends = [(one.start.slug, one.end.slug) for one in sections.all if not one.route or one.onward]
    ends += [random.choices(list(book.place), k=2) for _ in range(150)]
    trips = [(random.choice(trains), *pair, random.choice((None, 1, 7))) for pair in ends]
    sent = {"trains": list(map(for_script, trains)), "rows": rows}
    found = run(RUN_TRAINS, {**sent, "trips": [(for_script(train), *rest) for train, *rest in trips]})

    shown = iter(found["speeds"])
    for train in (brakes.Train(**given) for given in trains):
        for route, index, _ in rows:
            speed = brakes.train_speed(sections, train, route, index, at=BEFORE_THE_BULLETIN)
            text = RESULTS.get(speed.outcome) or str(speed.speed)
            assert next(shown) == [text, speed.ceiling, CAUSES[speed.by]], (train, route, index)
    for (train, start, end, month), summary in zip(trips, found["summaries"], strict=True):
        asked = sections, brakes.Train(**train), book.place[start], book.place[end]
        try:
            expected = brakes.summarise(*asked, month=month)
        except brakes.SeveralWays as refusal:
            # The page asks which way before it sums up, so its `summarise` is never left to choose.
            expected = brakes.summarise(*asked, month=month, via=refusal.choice.ways[0].via)
        # The page takes the bulletin from its own file.
        expected = expected and plain(replace(expected, restrictions=(), notices=()))
        assert (summary and {**summary, "restrictions": [], "notices": []}) == expected, (train, start, end)
    assert sum(map(bool, found["summaries"])) > 50


@pytest.mark.parametrize("book", BUNDLED)
def test_the_module_is_small_and_stands_alone(bundled_folder, book):
    module = (bundled_folder / book / "brakes.js").read_bytes()
    assert len(gzip.compress(module)) <= 10_000
    assert b"import" not in module
