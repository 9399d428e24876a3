"""What a main line adds to the lines of a listing: a column for each category, tracks, lengths and the gradient."""

from collections.abc import Collection, Iterator
from itertools import groupby

from linjebok.language.main_lines import condition_words, end_words, track_speed_words, track_table
from linjebok.language.terms import gradient_words
from linjebok.model.gradients import band_scale, band_share
from linjebok.model.journey import Leg
from linjebok.model.lengths import rows_along, spans
from linjebok.model.route import Point, Route
from linjebok.pdf.pages import keys
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.listing import speed_cell
from linjebok.pdf.pages.nodes import Inline, Node, joined, styled

_GRADIENTS_A_LINE = 8
# With more Sth columns, the text has no room for each track's speeds in words.
_CATEGORIES_IN_WORDS = 3


def with_main_line(context: Context, leg: Leg, lines: list[Node], categories: tuple[str, ...]) -> list[Node]:
    """Each line gets `categories`, the number of Sth columns, and `band`, its shares of the gradient band."""
    main_line = _MainLine(context, leg, categories)
    points = {keys.row(leg.route.id, point.key): point for point in leg.points}
    above = leg.route.points[max(leg.first - 1, 0)]
    done: list[tuple[Node, Point | None]] = []
    for line in lines:
        point = points.get(line.get("key", ""))
        main_line.add_between(line, above)
        under = main_line.add_row(line, point) if point else []
        if point:
            above = point
        quiet = point and point.row.is_only_gradient and point.index != leg.first and not line["changed"]
        done.append((line, point if quiet else None))
        done += [(one, None) for one in under]
    return list(_gradients_gathered(done))


class _MainLine:
    def __init__(self, context: Context, leg: Leg, categories: tuple[str, ...]) -> None:
        self.categories = categories
        self.language, self.leg, self.route = context.language, leg, leg.route
        self.scale = band_scale(self.route)
        found = spans(self.route)
        self.ends = {span.point.index: end_words(span, self.language) for span in found}
        self.along = rows_along(found)

    def add_between(self, line: Node, above: Point) -> None:
        """What any line has from the row above it."""
        if self.categories:
            line["categories"] = len(self.categories)
            line["carried"]["speed"] = self._cells(above, self.categories, mark=False)
        if self.scale:
            line["band"] = [band_share(above, self.scale)]
        carried = line["carried"]
        words, carried["tracks"] = self._tracks(above, self.categories or ("",))
        holds = " · ".join(filter(None, (carried["stretch"], *condition_words(above.conditions, self.language))))
        # A line each, so that no figure stands before another category's name.
        carried["stretch"] = "\n".join(filter(None, (holds, *words)))

    def add_row(self, line: Node, point: Point) -> list[Node]:
        """Returns the lines that go under it."""
        row, opens = point.row, point.index == self.leg.first
        more: list[Inline] = [f", {self.ends[point.index]}"] if self.ends.get(point.index) else []
        if row.gradient is not None:
            more.append(styled("gradient", f"{gradient_words(row.gradient)} ‰"))
        own = self.categories or ("",)
        shown = own if opens else tuple(name for name in row.written_speeds if name in own)
        remarks, tracks = self._tracks(point, shown)
        if opens and point.index:
            remarks.append(" · ".join(condition_words(point.conditions, self.language)))
        more += [styled("remark", words) for words in remarks if words]
        if more:
            line["body"] = [line["body"], *more]
        if line["speed"] and self.categories:
            line["speed"] = self._cells(point, shown)
        if self.scale:
            line["band"] = [band_share(point, self.scale)]
        if point.index in self.along:
            line["along"] = "begins" if row.length and row.kind != "plattform" else "within"
        return self._under(line, point, tracks)

    def _under(self, line: Node, point: Point, tracks: list[Node]) -> list[Node]:
        """They are drawn as more of the row, and stay on its page."""
        if not tracks:
            return []
        blank = {name: value for name, value in line.items() if name not in ("key", "place", "along")}
        blank |= {"km": [], "doubt": "", "bar_begins": False, "no_atc": [point.atc is False] * 2}
        blank |= {"carried": line["carried"] | {"stretch": ""}} | ({"along": "within"} if "along" in line else {})
        self.add_between(blank, point)
        under = [blank | one for one in tracks]
        for one in (line, *under[:-1]):
            one["with_next"] = True
        return under

    def _tracks(self, point: Point, shown: Collection[str]) -> tuple[list[str], list[Node]]:
        """Each track's speeds for the categories in `shown`: as words, or as a line of small figures for each."""
        categories = self.categories
        table = track_table(point, shown, self.language) if len(categories) > _CATEGORIES_IN_WORDS else {}
        lines: list[Node] = []
        for tracks, speeds in table.items():
            cells = [{"words": str(speeds[name]), "style": "track"} if name in speeds else None for name in categories]
            speed = {"style": "categories", "cells": cells, "words": " ".join(map(str, speeds.values()))}
            lines.append({"kind": "track", "speed": speed, "body": styled("small", tracks)})
        return track_speed_words(point, self.language, set(shown).difference(*table.values())), lines

    def _cells(self, point: Point, shown: tuple[str, ...], *, mark: bool = True) -> Node:
        own = {name: self.route.by_category[name].points[point.index] for name in self.categories}
        cells = [
            speed_cell(one.speed, reduction=mark and one.reduction) if name in shown else None
            for name, one in own.items()
        ]
        return {"style": "categories", "cells": cells, "words": " ".join(cell["words"] for cell in cells if cell)}


def _gradients_gathered(lines: list[tuple[Node, Point | None]]) -> Iterator[Node]:
    """Rows with nothing but a gradient run on in small type, so that they do not bury the speeds."""
    for _, run in groupby(lines, key=lambda pair: pair[1] is not None):
        pairs = list(run)
        quiet = [(line, point) for line, point in pairs if point]
        if not quiet:
            yield from (line for line, _ in pairs)
        for start in range(0, len(quiet), _GRADIENTS_A_LINE):
            part = quiet[start : start + _GRADIENTS_A_LINE]
            words = [
                styled(
                    "unbroken", [f"{point.row.km_label or '–'} ", styled("label", gradient_words(point.row.gradient))]
                )
                for _, point in part
            ]
            band = [share for line, _ in part for share in line.get("band", [None])]
            body = styled("quiet", [*joined(words, " · "), "\N{NO-BREAK SPACE}‰"])
            yield part[0][0] | {"kind": "gradients", "km": [], "body": body, "band": band, "with_next": False}


def key_rows(context: Context, routes: Collection[Route]) -> list[Node]:
    """For the key to the signs."""
    _ = context.language
    rows = [
        (
            any(route.categories for route in routes),
            "Sth",
            _("A column for each category of train, filled where its speed changes. Read yours."),
        ),
        (
            any(point.track_speeds for route in routes for point in route.points),
            _("Tracks"),
            _("Where the tracks have different speeds, the Sth column has the lowest."),
        ),
        (
            any(map(band_scale, routes)),
            "‰",
            _("The gradient: a bar to the right is a rise (+), and one to the left a fall (−)."),
        ),
        (
            any(rows_along(spans(route)) for route in routes),
            "",
            _("A dotted line runs along a tunnel, a bridge or another object with a length."),
        ),
    ]
    return [{"sample": "term" if term else "along", "term": term, "body": words} for used, term, words in rows if used]
