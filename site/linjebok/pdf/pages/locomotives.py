"""The class speeds at the foot of each page of a listing that says Enl lok."""

from collections import defaultdict

from linjebok.model.book import Book
from linjebok.model.journey import Leg, find_journey
from linjebok.model.limits import SpeedLimit, VehicleSpeeds
from linjebok.model.place import Stretch
from linjebok.model.speed import BY_LOCOMOTIVE
from linjebok.model.table import Table
from linjebok.pdf.pages import keys
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Inline, joined, link, styled

# With more stretches than this the foot would crowd out the listing, so it only points to the tables.
_MOST_STRETCHES = 6
Limits = dict[Stretch, list[tuple[str, SpeedLimit]]]


def class_tables(book: Book, leg: Leg) -> list[tuple[Table, Limits]]:
    """The tables that decide Enl lok on a leg, each with its figures for the leg."""
    if not any(point.speed == BY_LOCOMOTIVE for point in leg.route.points):
        return []
    found = []
    for table, data in book.tables_of(VehicleSpeeds):
        limits: Limits = defaultdict(list)
        for vehicle in data.vehicles:
            for limit in vehicle.limits:
                limits[limit.stretch].append((vehicle.vehicle, limit))
        found.append((table, {stretch: cells for stretch, cells in limits.items() if _overlaps(book, stretch, leg)}))
    return [(table, limits) for table, limits in found if limits] or found


def _overlaps(book: Book, stretch: Stretch, leg: Leg) -> bool:
    ends = [(leg.route.places.get(start), leg.route.places.get(end)) for start, end in stretch.ways]
    # Where several routes join the two places, the stretch lies on each of them.
    if any(start and end and max(start.index, leg.first) < min(end.index, leg.last) for start, end in ends):
        return True
    journeys = [journey for start, end in stretch.ways if (journey := find_journey(book, start, end))]
    if not journeys:
        return stretch.start in leg.places or stretch.end in leg.places
    parts = (part for journey in journeys for part in journey if part.route.id == leg.route.id)
    return any(part.first < leg.last and leg.first < part.last for part in parts)


def foot(context: Context, leg: Leg) -> list[Inline]:
    _ = context.language
    tables = class_tables(context.book, leg)
    if not tables:
        return []
    stretches = [item for _table, limits in tables for item in limits.items()]
    links = [link(keys.table(table.name), table.title, paged=True) for table, _limits in tables]
    caution = _("The class's speed also holds where the listing has a higher figure.")
    lines: list[Inline] = [[styled("strong", str(BY_LOCOMOTIVE)), ": ", *joined(links, ", "), f". {caution}"]]
    if len(stretches) <= _MOST_STRETCHES:
        lines += [_stretch_line(context, stretch, cells) for stretch, cells in stretches]
    return lines


def _stretch_line(context: Context, stretch: Stretch, cells: list[tuple[str, SpeedLimit]]) -> Inline:
    """Classes with the same figure and footnote stand together."""
    groups = defaultdict(list)
    for vehicle, limit in cells:
        if isinstance(limit.value, int):
            groups[limit.value, limit.note].append(vehicle)
    figures = [
        [", ".join(vehicles), "\N{NO-BREAK SPACE}", styled("figure", str(kmh)), f" ({note})" if note else ""]
        for (kmh, note), vehicles in sorted(groups.items(), key=lambda group: (bool(group[0][1]), -group[0][0]))
    ]
    doubts = [[" ", styled("query", doubt)] for doubt in dict.fromkeys(limit.doubt for _v, limit in cells) if doubt]
    return [styled("strong", f"{stretch}: "), *joined(figures, "  |  "), *doubts]
