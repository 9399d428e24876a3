"""Latitude and longitude, and the usual ways of getting them wrong."""

import re
from math import isfinite

from linjebok.model.geometry import Coordinate
from linjebok.model.message import Message
from linjebok.reader.files.records import Record
from linjebok.reader.report import Unreadable

_DEGREES = re.compile(r"[-−+]?\d{1,12}(?:[.,]\d{1,20})?")


def degrees(text: str) -> float:
    figure = text.strip().removesuffix("°")
    if not _DEGREES.fullmatch(figure):
        raise Unreadable(Message("'{text}' is not in decimal degrees, such as 63.17002", text=text[:40]))
    return float(figure.replace(",", ".").replace("−", "-"))


def coordinate(lat: float, lon: float, line: int = 1) -> Coordinate:
    if not (isfinite(lat) and isfinite(lon)) or abs(lat) > 90 or abs(lon) > 180:
        cause = Message(
            "is not in degrees: it is projected, as SWEREF 99 TM and RT 90 are, or has lost its decimal sign"
        )
        advice = Message("give WGS 84, such as latitude 63.17002, longitude 14.63815")
    # The Nordic countries with their figures swapped lie in and around the Arabian Sea.
    elif 4 < lat < 32 and 54 < lon < 72:
        cause, advice = (
            Message("looks swapped"),
            Message("in Sweden the latitude is 55 to 69 and the longitude 11 to 24"),
        )
    else:
        return Coordinate(lat, lon)
    raise Unreadable(
        Message(
            "latitude {lat:.10g}, longitude {lon:.10g} {cause}; {advice}", lat=lat, lon=lon, cause=cause, advice=advice
        ),
        line,
    )


def place_coordinate(record: Record) -> Coordinate | None:
    """From the columns `lat` and `lon` of places.csv."""
    if not (record["lat"] or record["lon"]):
        return None
    lat, lon = (record.required(column, degrees, "bad-coordinate") for column in ("lat", "lon"))
    try:
        return None if lat is None or lon is None else coordinate(lat, lon)
    except Unreadable as error:
        record.error("lat", "bad-coordinate", error.message)
        return None
