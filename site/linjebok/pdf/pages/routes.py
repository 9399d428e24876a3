"""A leg's sections: its heading, speed profile and listing."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

from linjebok.model.journey import Leg
from linjebok.model.route import Route
from linjebok.pdf.pages import keys, locomotives, temporary
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.listing import Listing
from linjebok.pdf.pages.main_line import with_main_line
from linjebok.pdf.pages.nodes import Node, link, main_heading, paragraph, styled
from linjebok.pdf.pages.profile import profile
from linjebok.pdf.pages.sections import Section
from linjebok.pdf.pages.ways import change_note

# About four pages. A new row moves all rows after it, but only to the end of its part.
PART_ROWS = 100
# Typst needs about 130 kB for each row, so a part this long is halved even where it has no place to begin at.
MOST_ROWS = 1000
# With more Sth columns than this, the figures would be smaller than the text.
_MOST_CATEGORIES = 10


def leg_title(leg: Leg) -> str:
    """The route's title, or the leg's own ends when it is a part of the route."""
    places = leg.places
    if len(leg.points) == len(leg.route.rows) or len(places) < 2:
        return leg.route.title
    return f"{places[0].name} → {places[-1].name}"


def leg_identity(leg: Leg) -> object:
    """What tells it from the edition's other legs."""
    return leg.route.id, leg.first, leg.last, leg.gap, leg.beyond


def gap_note(context: Context, gap: str) -> Node:
    words = [styled("strong", context.language("Not covered by this book") + ": "), gap]
    return {"t": "note", "blocks": [paragraph(words)]}


def leg_sections(context: Context, leg: Leg, code: str, key: str, following: Leg | None = None) -> list[Section]:
    """`following` is the journey's next leg. With many categories, the listing is printed once for each few of them."""
    entries = temporary.along(context, leg.route.id)
    made_from = [leg_identity(leg), key, following and leg_identity(following), entries]
    groups = _category_groups(leg.route.categories)
    parts = list(_parts(leg.route, range(leg.first, leg.first + len(leg.points))))
    sections = []
    for number, categories in enumerate(groups, start=1):
        own_code = f"{code}.{number}" if len(groups) > 1 else code
        pages = _LegPages(context, leg, key if number == 1 else f"{key}/{own_code}", following, entries, categories)
        # A listing in parts has its heading and profile apart, so that they stay when a part is divided.
        sections += [Section(own_code, pages.lead, made_from)] if len(parts) > 1 else []
        sections += [Section(own_code + letters, partial(pages.part, rows), made_from) for letters, rows in parts]
    return sections


def _category_groups(categories: tuple[str, ...]) -> list[tuple[str, ...]]:
    count = math.ceil(len(categories) / _MOST_CATEGORIES) or 1
    return [categories[n * len(categories) // count : (n + 1) * len(categories) // count] for n in range(count)]


def _parts(route: Route, rows: range, letters: str = "") -> Iterator[tuple[str, range]]:
    """Halves a long listing at its middle place, into `a` and `b`, and a long half into `aa` and `ab`.

    So a part that grows is itself divided, and no other part gets new rows or a new name.
    """
    starts = sorted({_start_of(route, point.index) for point in route.places.values()}.intersection(rows[1:]))
    length = sum(not route.rows[index].is_only_gradient for index in rows)
    if length > PART_ROWS and len(starts) > 1:
        cut = starts[len(starts) // 2]
    elif len(rows) > MOST_ROWS:
        cut = rows[len(rows) // 2]
    else:
        yield letters, rows
        return
    yield from _parts(route, range(rows.start, cut), f"{letters}a")
    yield from _parts(route, range(cut, rows.stop), f"{letters}b")


def _start_of(route: Route, index: int) -> int:
    """The first row of the driftplats that a row lies in, or the first at its km."""
    extent = route.points[index].extent
    index = extent.first if extent else index
    while index and route.rows[index].km is not None and route.rows[index - 1].km == route.rows[index].km:
        index -= 1
    return index


@dataclass(frozen=True)
class _LegPages:
    context: Context
    leg: Leg
    key: str
    following: Leg | None
    entries: list[temporary.Located]
    categories: tuple[str, ...]

    @cached_property
    def title(self) -> str:
        if self.categories == self.leg.route.categories:
            return leg_title(self.leg)
        names = f"{self.categories[0]} – {self.categories[-1]}"
        return leg_title(self.leg) + " · " + self.context.language("Category {category}", category=names)

    @cached_property
    def lines(self) -> list[Node]:
        lines = Listing(self.context, self.leg, self.entries).lines()
        return with_main_line(self.context, self.leg, lines, self.categories)

    @cached_property
    def foot(self) -> object:
        return locomotives.foot(self.context, self.leg)

    def part(self, rows: range) -> list[Node]:
        """`above`, `passed` and `ahead` are what lies beyond the part's own lines."""
        before = [line for line in self.lines if line["point"] < rows.start]
        after = [line for line in self.lines if line["point"] >= rows.stop]
        own = self.lines[len(before) : len(self.lines) - len(after)]
        goes_on = paragraph(styled("strong", self.context.language("Continued on the next leaf")))
        return [
            {
                "t": "listing",
                "title": self.title,
                "lead": [] if before or after else self.lead(),
                # A row's index would change with every row that is added above it.
                "lines": [{name: value for name, value in line.items() if name != "point"} for line in own],
                "categories": self.categories,
                "foot": self.foot,
                "closing": [goes_on] if after else self._closing(),
                "above": {"no_atc": before[-1]["no_atc"]} if before else None,
                "passed": next((line["place"] for line in reversed(before) if "place" in line), None),
                "ahead": next((line["place"] for line in after if "place" in line), None),
            }
        ]

    def lead(self) -> list[Node]:
        context, leg, _ = self.context, self.leg, self.context.language
        lead = [main_heading(self.title, self.key)]
        if self.categories != leg.route.categories:
            words = _("These pages are only for {categories}.", categories=", ".join(self.categories))
            lead.append(paragraph([styled("strong", words), " ", _("The other categories have pages of their own.")]))
        if leg.first == 0:
            lead += [gap_note(context, route.gap) for route in context.book.leading_to(leg.route) if route.gap]
        if leg.route.derived:
            sentences = (
                _("This listing is compiled from the book's tables."),
                _("≈ marks an estimated position."),
                _("A figure never lifts the locomotive's own speed. A place's speed is for its main route."),
            )
            lead.append(paragraph(styled("small", " ".join(sentences))))
        first_group = self.categories[:1] == leg.route.categories[:1]
        return lead + (profile(context, leg, temporary.on_leg(self.entries, leg)) if first_group else [])

    def _closing(self) -> list[Node]:
        context, leg = self.context, self.leg
        closing = [gap_note(context, leg.gap)] if leg.gap else []
        if self.following:
            closing.append(change_note(context, leg, self.following))
        elif leg.route.next and leg.last == len(leg.route.rows) - 1:
            onward = context.book.route[leg.route.next]
            target = link(keys.route(onward.id), onward.title, paged=True)
            closing.append(paragraph([context.language("Next listing"), ": ", target]))
        return closing
