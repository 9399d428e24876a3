"""A track and the book's places and distances are two witnesses of the same railway."""

from collections.abc import Iterator

from linjebok.model.book import Book
from linjebok.model.geometry import Coordinate
from linjebok.model.message import Message
from linjebok.model.place import Place
from linjebok.model.problem import AcceptableWarning, warning
from linjebok.model.text import format_km
from linjebok.model.track import ON_TRACK, Section, Stretched

# The lengths of a section disagree when they differ by more than these metres and this share of it together.
_ALLOWED_METRES = 150
_ALLOWED_SHARE = 0.02
_ANYWHERE = 4e7


def check_tracks(book: Book) -> Iterator[AcceptableWarning]:
    """A fault that both directions show is told once."""
    found: dict[object, AcceptableWarning] = {}
    for route, stretched in book.stretched.items():
        source = stretched.track.source
        for place in stretched.left_out:
            found.setdefault(place, _off_track(place, stretched))
        if not stretched.sections:
            message = Message(
                "the track is not used for {route}: it must pass two places that have lat, lon and a km there",
                route=route,
            )
            found[route] = warning(source, "track-unused", route, message)
        for section in stretched.sections:
            if abs(section.track_length - section.book_length) > _ALLOWED_METRES + _ALLOWED_SHARE * section.book_length:
                found.setdefault((source, frozenset(_ends(section))), _wrong_length(route, section, stretched))
    yield from found.values()


def _ends(section: Section) -> list[str]:
    return [tie.place.name if tie.place else "vändning" for tie in (section.start, section.end)]


def _wrong_length(route: str, section: Section, stretched: Stretched) -> AcceptableWarning:
    name, track, book = "–".join(_ends(section)), format_km(section.track_length), format_km(section.book_length)
    message = Message(
        "{name} is {track} km along the track but {book} km in {route}; is a km, a längdmätning, a place's "
        "coordinates or the track wrong?",
        name=name,
        track=track,
        book=book,
        route=route,
    )
    return warning(stretched.track.source, "track-length", f"{route} {name} {track} {book}", message)


def _off_track(place: Place, stretched: Stretched) -> AcceptableWarning:
    at = place.coordinate or Coordinate(0, 0)
    beside = min(stretched.line.passings(at, _ANYWHERE)).beside
    if beside <= ON_TRACK:
        cause = Message("lies on the track, but not in the listing's order; are its coordinates another place's?")
    elif stretched.line.passings(Coordinate(at.lon, at.lat), ON_TRACK):
        cause = Message("lies on the track only if lat and lon are swapped, here or in the track's file")
    else:
        cause = Message(
            "is {km} km from the track; are its coordinates wrong, or is the track too short?",
            km=format_km(round(beside)),
        )
    return warning(place.source, "off-track", f"{place.signature or place.name} {at}", f"{place} " + cause)
