"""A book as JSON. docs/export.schema.json describes it, and what it describes stays."""

from collections.abc import Iterable, Mapping
from datetime import date
from hashlib import sha256

from linjebok.model.book import FORMAT, Book
from linjebok.model.bulletin import Entry
from linjebok.model.notice import Notice
from linjebok.model.place import Place
from linjebok.model.prose import Document, Node
from linjebok.model.restriction import Restriction
from linjebok.model.route import Point, Route
from linjebok.model.row import Heading
from linjebok.model.speed import Speed
from linjebok.model.table import Table
from linjebok.model.text import format_km
from linjebok.model.track import Stretched

Json = dict[str, object]


def export(book: Book) -> Json:
    return {**_edition(book), "earlier": [_edition(old) for old in book.earlier]}


def _edition(book: Book) -> Json:
    origins = {route.id: _origin(route) for route in book.routes}
    entries = {row: _entry(entry) for entry in book.bulletin.entries for row in entry.rows}
    return {
        "format": FORMAT,
        "id": book.id,
        "title": book.title,
        "publisher": book.publisher,
        "edition": book.edition,
        "status": book.status,
        "valid_from": _iso(book.valid_from),
        "valid_to": _iso(book.valid_to),
        **_release(book),
        "description": book.description,
        "origin": book.origin,
        "places": [
            {
                "signature": place.signature,
                "name": place.name,
                "kind": place.kind,
                "has_rules": place.slug in book.rules,
                "slug": place.slug,
                "lat": place.coordinate and place.coordinate.lat,
                "lon": place.coordinate and place.coordinate.lon,
            }
            for place in book.places
        ],
        "phones": [
            {
                "place": _called(phone.place),
                "number": phone.number,
                "group": phone.group,
                "role": phone.role,
                "network": phone.network or None,
            }
            for phone in book.phones
        ],
        "routes": [
            _route(route, origins[route.id]) | {"track": _track(book.stretched.get(route.id), origins[route.id])}
            for route in book.routes
        ],
        "restrictions": [_restriction(row, origins[row.route]) | entries[row] for row in book.restrictions],
        **({"notices": [_notice(row, origins) | entries[row] for row in book.notices]} if book.notices else {}),
        "tables": [_table(table) for table in book.tables.values()],
        "chapters": _documents(book.chapters),
        "rules": _documents(book.rules.values()),
        "images": [{"path": path, "sha256": sha256(data).hexdigest()} for path, data in book.images.items()],
        **_row_types(book),
        "abbreviations": dict(book.abbreviations),
        "errata": [{"where": e.where, "printed": e.printed, "shown": e.shown, "reason": e.reason} for e in book.errata],
    }


def _release(book: Book) -> Json:
    fields = {"draft": book.draft, "approved_by": book.approved_by, "approved_on": _iso(book.approved_on)}
    return {name: value for name, value in fields.items() if value}


def _iso(day: date | None) -> str | None:
    return day.isoformat() if day else None


def _called(place: Place | None) -> str | None:
    return (place.signature or place.name) if place else None


def _origin(route: Route) -> int:
    """Distances are exported from the first row with a km, so that no estimate is part of them."""
    return next((point.distance for point in route.points if point.row.km is not None), 0)


def _route(route: Route, origin: int) -> Json:
    return {
        "id": route.id,
        "title": route.title,
        "opposite": route.opposite,
        "next": route.next,
        "gap": route.gap,
        "derived": route.derived,
        **({"categories": list(route.categories)} if route.categories else {}),
        "rows": [_row(point, origin) | more for point, more in zip(route.points, _main_line(route), strict=True)],
    }


def _main_line(route: Route) -> list[Json]:
    """Each row's further fields. A route has only those that it has use for."""
    every = [_main_line_fields(point) for point in route.points]
    used = {name for fields in every for name, value in fields.items() if value is not None}
    return [{name: value for name, value in fields.items() if name in used} for fields in every]


def _main_line_fields(point: Point) -> Json:
    row, now = point.row, point.conditions
    tracks = [
        {"track": track or None, "category": category or None, "sth_in_force": _in_force(speed), "sth": str(speed)}
        for track, speeds in point.track_speeds.items()
        for category, speed in speeds.items()
    ]
    return {
        "sth_by_category": {name: _in_force(speed) for name, speed in point.speeds.items()} or None,
        "sth_excess_by_category": {name: speed.excess for name, speed in point.speeds.items() if speed.excess} or None,
        "sth_ceiling_by_category": {name: one.ceiling for name, one in point.speeds.items() if one.ceiling} or None,
        "sth_by_track": tracks or None,
        "sth_ceiling": point.speed.ceiling,
        "track": row.track or None,
        "length_m": row.length,
        "gradient": None if now.gradient is None else float(now.gradient),
        "power": now.power,
        "etcs": now.etcs,
        "radio": now.radio,
    }


def _in_force(speed: Speed) -> int | str | None:
    return str(Speed(speed.kind)) if speed.kind in ("signal", "etcs") else speed.kmh


def _row_types(book: Book) -> Json:
    types = dict.fromkeys(row.own_type for route in book.routes for row in route.rows)
    own = [{"id": one.id, "label": one.label, "explanation": one.explanation} for one in types if one]
    return {"row_types": own} if own else {}


def _track(stretched: Stretched | None, origin: int) -> Json | None:
    if not (stretched and stretched.sections):
        return None
    return {
        "credit": stretched.track.credit,
        "coordinates": [[round(point.lon, 7), round(point.lat, 7)] for point in stretched.line.points],
        "sections": [
            {
                "from_track_m": round(section.start.along),
                "to_track_m": round(section.end.along),
                "from_distance_m": section.start.distance - origin,
                "to_distance_m": section.end.distance - origin,
                "uncertainty_m": section.uncertainty,
            }
            for section in stretched.sections
        ],
    }


def _row(point: Point, origin: int) -> Json:
    row, speed = point.row, point.speed
    return {
        "km": row.km_label or None,
        "distance_m": None if row.km is None else point.distance - origin,
        "estimated": row.estimate is not None,
        "kind": row.kind,
        "place": _called(row.place),
        "text": row.text,
        "sth_in_force": _in_force(speed),
        "uncertain": bool(row.doubt),
        "doubt": row.doubt,
        "sth": str(row.speed) if row.speed else None,
        "sth_basis": speed.kind,
        "sth_excess": speed.excess,
        "atc": point.atc,
        "within": _called(point.extent.place) if point.extent else None,
        "headings": [_heading(heading) for heading in row.headings],
    }


def _heading(heading: Heading) -> Json:
    return {
        "title": heading.title,
        "place": _called(heading.place),
        "system": heading.system,
        "supervision": heading.supervision,
        "doubt": heading.doubt,
    }


def _restriction(restriction: Restriction, origin: int) -> Json:
    return {
        "route": restriction.route,
        "from_km": format_km(restriction.from_km),
        "to_km": format_km(restriction.to_km),
        "from_distance_m": restriction.from_distance - origin,
        "to_distance_m": restriction.to_distance - origin,
        "sth": restriction.kmh,
        "starts": _iso(restriction.starts),
        "ends": _iso(restriction.ends),
        "reason": restriction.reason,
    }


def _notice(notice: Notice, origins: Mapping[str, int]) -> Json:
    return {
        "kind": notice.kind,
        "place": _called(notice.place),
        "whole_book": not (notice.route or notice.place),
        "spans": [
            {
                "route": span.route,
                "from_km": None if span.from_km is None else format_km(span.from_km),
                "to_km": None if span.to_km is None else format_km(span.to_km),
                "from_distance_m": span.from_distance - origins[span.route],
                "to_distance_m": span.to_distance - origins[span.route],
            }
            for span in notice.spans
        ],
        "starts": _iso(notice.starts),
        "ends": _iso(notice.ends),
        "text": notice.text,
    }


def _entry(entry: Entry) -> Json:
    return {"entry": entry.id, "digest": entry.digest, "number": entry.number or None}


def _table(table: Table) -> Json:
    return {
        "name": table.name,
        "title": table.title,
        "kind": table.kind or None,
        "options": dict(table.options),
        "header": list(table.header),
        "rows": [{"cells": list(row.cells), "place": _called(row.place), "doubt": row.doubt} for row in table.rows],
        "notes": list(table.notes),
    }


def _documents(documents: Iterable[Document]) -> list[Json]:
    return [{"slug": d.slug, "title": d.title, "blocks": [_node(block) for block in d.blocks]} for d in documents]


def _node(node: Node) -> Json:
    parts = {
        "text": node.text,
        "target": node.target,
        "number": node.number,
        "children": [_node(child) for child in node.children],
    }
    return {"tag": node.tag, **{name: value for name, value in parts.items() if value}}
