"""A leg of a route as the lines of a listing. The template cuts them into pages."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from linjebok.language.bulletin import end_words
from linjebok.language.terms import heading_words, kind_label, row_words
from linjebok.model.journey import Leg
from linjebok.model.place import Place
from linjebok.model.route import Point
from linjebok.model.row import Heading, Row
from linjebok.model.speed import Speed
from linjebok.pdf.pages import keys, temporary
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Inline, Node, link, styled
from linjebok.pdf.pages.temporary import NO_KM, Located

_SPEED_IN_TEXT = re.compile(r"(\b[Ss]th \d+|\b\d+(?= i övrigt))")


def speed_cell(speed: Speed, *, reduction: bool = False) -> Node:
    return {"words": str(speed), "style": "reduction" if reduction else "figure" if speed.kmh else "words"}


def line(kind: str, body: Inline, **more: object) -> Node:
    """`bar` is the driftplats bar's side. `no_atc` is for the line's upper and lower half.

    `carried` is what holds on reaching the line, for the top of a page. A line `with_next` does not end a page.
    `point` is the index of the row that it stands at or before.
    """
    marks = {"bar": 0, "no_atc": [False, False], "changed": False, "with_next": False}
    return {"kind": kind, "body": body, "km": [], "speed": None, "doubt": "", **marks, **more}


class Listing:
    """Walks a leg, keeping track of what is in force."""

    def __init__(self, context: Context, leg: Leg, entries: Sequence[Located]) -> None:
        """`entries` are those of the whole route."""
        self.context, self.leg, self.route = context, leg, leg.route
        self.entries, self.waiting = entries, temporary.on_leg(entries, leg)
        self.active: list[Located] = []
        self.stretch: Heading | None = None
        self.speed_doubt = self.route.points[leg.first - 1].speed_doubt if leg.first else ""
        self.sides = self._bar_sides()
        self.removed: dict[str, list[Row]] = defaultdict(list)
        for change in context.changes:
            if change.removed_row and change.target == self.route.id:
                self.removed[change.anchor].append(change.removed_row)

    def lines(self) -> list[Node]:
        points, lines = self.leg.points, []
        for point, following in zip(points, [*points[1:], None], strict=True):
            above = self.route.points[point.index - 1] if point.index else point
            inside = point.extent is above.extent
            between = {"bar": self._side(point) if inside else 0, "no_atc": [above.atc is False] * 2}
            # Lazily, so that each line is stamped with what is in force as it is reached.
            for item in self._above(point):
                lines.append(self._stamped(item | between, point))
            row = self._row(point, above)
            row["with_next"] = bool(following and point.row.km is not None and following.row.km == point.row.km)
            lines.append(self._stamped(row, point))
            self.speed_doubt = point.speed_doubt
        if points:
            last = points[-1]
            at_end = self._removed("") if last.index == len(self.route.rows) - 1 else ()
            for item in (*at_end, *self._temporary(last.distance, last.distance + 1)):
                lines.append(self._stamped(item, last) | {"carried": self._carried(last.speed)})
        return lines

    def _above(self, point: Point) -> Iterator[Node]:
        yield from self._temporary(point.distance, point.distance)
        yield from self._removed(point.key)
        headings = point.row.headings
        if point.index == self.leg.first and not headings:
            headings = next((row.headings for row in self.route.rows[: point.index][::-1] if row.headings), ())[-1:]
        for heading in headings:
            self.stretch = None
            yield self._heading(heading, point)
            self.stretch = heading

    def _stamped(self, item: Node, point: Point) -> Node:
        speed = point.speed if point.index == self.leg.first else point.before
        own = {"source": str(point.row.source), "point": point.index, **_margin_marks(self.active)}
        return own | item | {"carried": self._carried(speed)}

    def _carried(self, speed: Speed) -> Node:
        stretch = self.stretch and " · ".join(filter(None, (self.stretch.title, heading_words(self.stretch))))
        reminders = [
            {"speed": temporary.cell(item.entry), "body": temporary.reminder(self.context, item)}
            for item in self.active
            if item.entry.kind != "message"
        ]
        holds = {"speed": speed_cell(speed), "doubt": self._inherited(), "stretch": stretch or ""}
        return holds | {"temporary": reminders} | _margin_marks(self.active)

    def _inherited(self) -> str:
        """A reason may say "here", and then means the row that set the speed."""
        return self.speed_doubt and self.context.language("sth from an earlier row. {reason}", reason=self.speed_doubt)

    def _row(self, point: Point, above: Point) -> Node:
        row, key = point.row, keys.row(self.route.id, point.key)
        shown = row.speed is not None or point.index == self.leg.first
        place = row.place if row.is_place else None
        body = self._place_words(place, row) if place else _object_words(row)
        body = [body, *(styled("remark", words) for words in self._within(row, shown))]
        # A journey that begins between two boards inherits any doubt about the speed along with the speed.
        inherited = self._inherited() if shown and row.speed is None else ""
        return line(
            "place" if place else "object",
            body,
            key=key,
            km=_km(row),
            speed=speed_cell(point.speed, reduction=point.reduction) if shown else None,
            doubt="; ".join(filter(None, (row.doubt, inherited))),
            bar=self._side(point),
            bar_begins=point.extent is not above.extent,
            no_atc=[above.atc is False and row.kind != "atc-slutar", point.atc is False],
            changed=key in self.context.changed,
            **({"place": place.name} if place else {}),
        )

    def _within(self, row: Row, shown: bool) -> Iterator[str]:
        """Remarks for a row whose speed is `shown` where another holds, or that has no km and so may lie anywhere."""
        _, estimate = self.context.language, row.estimate
        certain = [entry for entry, _span in self.active if shown]
        possible = [
            entry
            for entry, span in (self.entries if estimate else ())
            if estimate and span.from_km is not None and span.to_km is not None
            if estimate.may_lie_within(span.from_km, span.to_km)
        ]
        if any(entry.kind == "closure" for entry in certain):
            yield _("Within a closure")
        elif any(entry.kind == "closure" for entry in possible):
            yield _("May lie within a closure")
        if speeds := [entry.kmh for entry in certain if entry.kmh]:
            yield _("Within a temporary restriction to {kmh}", kmh=min(speeds))
        elif speeds := [entry.kmh for entry in possible if entry.kmh]:
            yield _("May lie within a temporary restriction to {kmh}", kmh=min(speeds))

    def _starred(self, place: Place, name: Inline) -> Inline:
        if place.slug not in self.context.book.rules:
            return name
        return link(keys.section(place.slug, in_rules=True), [name, styled("star", "*")])

    def _place_words(self, place: Place, row: Row) -> Inline:
        rest = "".join(f", {words}" for words in (kind_label(row.kind), row.text) if words)
        name = styled("driftplats" if place.kind == "dp" else "strong", str(place))
        return [self._starred(place, name), _speeds_heavy(rest)]

    def _heading(self, heading: Heading, point: Point) -> Node:
        """A driftplats with no row of its own has its * in the heading."""
        place, title, words = heading.place, styled("strong", heading.title), heading_words(heading)
        alone = place if place and point.row.place != place and self.route.places[place] is point else None
        body = [self._starred(alone, title) if alone else title, f"  {words}" if words else ""]
        marks = {"place": alone.name} if alone else {}
        return line("heading", body, doubt=heading.doubt, with_next=True, source=str(heading.source), **marks)

    def _removed(self, before: str) -> Iterator[Node]:
        for row in self.removed.get(before, ()):
            # The old speed stays out of the Sth column, where it could be read as holding.
            words = row_words(row) + "".join(
                f", sth {category and category + ' '}{speed}" for category, speed in row.written_speeds.items()
            )
            body = [self.context.language("Removed") + ": ", styled("struck", words)]
            yield line("removed", body, km=_km(row), changed=True, key=keys.removed_row(self.route.id, before))

    def _temporary(self, begun_by: int, ended_before: int) -> Iterator[Node]:
        """An entry begins before the rows at its first km and ends after those at its last."""
        while True:
            begins = self.waiting[0] if self.waiting and self.waiting[0].span.from_distance <= begun_by else None
            ends = min(self.active, key=lambda item: item.span.to_distance, default=None)
            if ends and ends.span.to_distance < (begins.span.from_distance if begins else ended_before):
                if ends.entry.kmh or ends.span.from_distance != ends.span.to_distance:
                    words = end_words(ends.entry, self.context.language) + temporary.number(self.context, ends.entry)
                    yield line("temporary", styled("label", words), km=[temporary.km_cell(ends.span.to_km)])
                self.active.remove(ends)
            elif begins:
                first, *rest = temporary.words_in_pieces(self.context, begins)
                marks = {"source": str(begins.entry.rows[0].source), **_margin_marks([*self.active, begins])}
                km = [temporary.km_cell(begins.span.from_km)]
                yield line("temporary", first, km=km, speed=temporary.cell(begins.entry), **marks)
                self.active.append(self.waiting.pop(0))
                yield from (line("temporary", piece, **marks) for piece in rest)
            else:
                return

    def _bar_sides(self) -> dict[int, int]:
        """The bar changes sides where one driftplats follows another with no line between."""
        sides = {extent.first: 1 for extent in self.route.extents}
        for before, extent in pairwise(self.route.extents):
            left, entered = self.route.points[before.last], self.route.points[extent.first]
            if entered.row.km is not None and left.row.km is not None and left.distance == entered.distance:
                sides[extent.first] = -sides[before.first]
        return sides

    def _side(self, point: Point) -> int:
        return self.sides[point.extent.first] if point.extent else 0


def _object_words(row: Row) -> list[Inline]:
    words = row_words(row)
    if not row.type.stands_out:
        return _speeds_heavy(words)
    return [styled("alert", row.type.label), *_speeds_heavy(words.removeprefix(row.type.label).lstrip(":,"))]


def _speeds_heavy(words: str) -> list[Inline]:
    """A speed with no km to begin at, such as that through a station, stands in the text and must not be missed."""
    return [styled("heavy", piece) if n % 2 else piece for n, piece in enumerate(_SPEED_IN_TEXT.split(words)) if piece]


def _margin_marks(active: Sequence[Located]) -> Node:
    kinds = {item.entry.kind for item in active}
    return {"hatched": "restriction" in kinds, "closed": "closure" in kinds}


def _km(row: Row) -> list[str]:
    """A längdmätningsförändring takes two lines."""
    here, jumps, there = row.km_label.partition("=")
    return [here, f"={there}"] if jumps else [here or row.estimate_label or NO_KM]
