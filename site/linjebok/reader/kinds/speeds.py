"""Speeds per vehicle class: classes down the side, or across the top."""

from collections import defaultdict
from decimal import Decimal
from typing import Literal

from linjebok.model.footnotes import split_marks
from linjebok.model.limits import SpeedLimit, VehicleSpeed, VehicleSpeeds
from linjebok.model.message import Message
from linjebok.model.place import Stretch
from linjebok.model.text import slug
from linjebok.reader.files import cells
from linjebok.reader.files.records import Record
from linjebok.reader.kinds.table_input import Kind, TableInput


def _limit(text: str) -> int | Literal["own", "permit"]:
    if cells.is_dash(text):
        return "permit"
    return "own" if text in ("x", "X", "×") else cells.kmh(text)


def _tonnes(text: str) -> Decimal:
    return cells.decimal(text.removesuffix("ton").removesuffix("t").strip())


def _limits(given: TableInput, record: Record, stretches: list[tuple[int, Stretch]]) -> tuple[SpeedLimit, ...]:
    return tuple(
        SpeedLimit(stretch, value, given.note(record[at], given.grid.header[at]), record["osäker"])
        for at, stretch in stretches
        if given.bare(record, at) and (value := given.required(record, at, _limit))
    )


def _vehicle_speed(given: TableInput) -> VehicleSpeeds:
    stretches = given.headings(given.places.stretch)
    vehicles: dict[str, VehicleSpeed] = {}
    special: dict[str, Record] = {}
    for record in given.grid.records:
        names = given.required(record, "drivfordon", str) or ""
        if slug(names) in ("stax", "vagn-med-stax-d", "banans-sth"):
            if special.setdefault(slug(names), record) is not record:
                record.error("drivfordon", "duplicate", Message("'{names}' has a row already", names=names))
            continue
        top_speed, limits = given.optional(record, "fordonets sth", cells.kmh), _limits(given, record, stretches)
        for marked in cells.classes(record["drivfordon"]):
            name = split_marks(marked)[0]
            if name in vehicles:
                record.error("drivfordon", "duplicate", Message("'{name}' has a row already", name=name))
            note = given.note(marked, record["drivfordon"], record["fordonets sth"])
            vehicles[name] = VehicleSpeed(name, top_speed, limits, note)
    stax, stax_d, line = special.get("stax"), special.get("vagn-med-stax-d"), special.get("banans-sth")
    return VehicleSpeeds(
        tuple(vehicles.values()),
        _limits(given, stax_d, stretches) if stax_d else (),
        _limits(given, line, stretches) if line else (),
        tuple((stretch, load) for at, stretch in stretches if stax and (load := given.optional(stax, at, _tonnes))),
    )


def class_columns(given: TableInput) -> list[tuple[int, list[str]]]:
    """The classes that head each column of figures."""
    columns = given.headings(cells.classes)
    seen = set()
    for at, names in columns:
        for name in names:
            if name in seen:
                message = Message("header: the class '{name}' has two columns", name=name)
                given.grid.report.error(given.grid.source, "duplicate", message, given.grid.header[at])
            seen.add(name)
    return columns


def _class_speed(given: TableInput) -> VehicleSpeeds:
    columns = class_columns(given)
    limits: dict[str, list[SpeedLimit]] = defaultdict(list)
    for record in given.grid.records:
        stretch = given.required(record, "bandel", given.places.stretch)
        for at, names in columns:
            value = given.optional(record, at, cells.kmh)
            if stretch and value:
                for name in names:
                    limits[name].append(
                        SpeedLimit(stretch, value, given.note(record[at], record["bandel"]), record["osäker"])
                    )
    return VehicleSpeeds(
        tuple(
            VehicleSpeed(name, None, tuple(limits[name]), given.note(given.grid.header[at]))
            for at, names in columns
            for name in names
        )
    )


VEHICLE_SPEED = Kind(_vehicle_speed, ("drivfordon",), ("fordonets sth",), figures=True)
CLASS_SPEED = Kind(_class_speed, ("bandel",), figures=True)
