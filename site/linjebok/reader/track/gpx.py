"""A track as GPX, usually a recording of a run."""

from itertools import pairwise
from statistics import median

from linjebok.model.geometry import Coordinate, apart, turns_back
from linjebok.model.message import Message
from linjebok.reader.files import sizes
from linjebok.reader.files.markup import BadXml, HasDoctype, elements_with_lines
from linjebok.reader.report import Unreadable
from linjebok.reader.track.coordinates import coordinate, degrees
from linjebok.reader.track.pieces import joined, length

# Metres. A recording's points lie closer than a drawn line's, and a standing receiver wanders less than the last.
_RECORDED_STEP = 120
_LEAST_STEP = 40
_WANDERING = 100


def read_gpx(text: str) -> tuple[list[Coordinate], str]:
    """The points of its tracks, or else of its routes, and the author of its copyright."""
    points: dict[str, list[list[Coordinate]]] = {"trkpt": [[]], "rtept": [[]]}
    credit = ""
    try:
        for element, number in elements_with_lines(text, ()):
            if element.tag == "copyright":
                credit = element.get("author", "")
            elif element.tag in ("trkseg", "rte"):
                points["trkpt" if element.tag == "trkseg" else "rtept"].append([])
            elif element.tag in points:
                try:
                    point = coordinate(degrees(element.get("lat", "")), degrees(element.get("lon", "")))
                except Unreadable as error:
                    raise Unreadable(f"{element.tag}: " + error.message, number) from error
                points[element.tag][-1].append(point)
    except HasDoctype as error:
        raise Unreadable(Message("a GPX file has no DOCTYPE; remove it"), error.line) from error
    except BadXml as error:
        raise Unreadable(Message("this is not GPX: {cause}", cause=str(error)), error.line) from error
    pieces = [*filter(None, points["trkpt"])] or [*filter(None, points["rtept"])]
    line = [point for piece in pieces for point in piece]
    if len(line) < 2:
        raise Unreadable(Message("the file has no track: it needs at least two trkpt or rtept"))
    # A recording's pieces are in order, with gaps of any length. No other order then makes a shorter line.
    is_sortable = 1 < len(pieces) <= sizes.TRACK_PIECES and len(line) <= sizes.TRACK_POINTS
    return min(line, joined(pieces), key=lambda one: round(length(one))) if is_sortable else line, credit


def without_noise(points: list[Coordinate]) -> list[Coordinate]:
    """A recording less its stray points and its wandering at stops, both of which would add to its length."""
    if median(apart(*pair) for pair in pairwise(points)) > _RECORDED_STEP:
        return points
    line: list[Coordinate] = []
    for at in range(len(points)):
        # Where the train runs on, the middle one of five points is the point itself.
        reach = min(2, at, len(points) - 1 - at)
        lats, lons = zip(*points[at - reach : at + reach + 1], strict=True)
        point = Coordinate(median(lats), median(lons))
        if line and apart(line[-1], point) < _LEAST_STEP and at < len(points) - 1:
            continue
        line.append(point)
    return _without_wandering(line)


def _without_wandering(points: list[Coordinate]) -> list[Coordinate]:
    """Drops a turn back that is followed by another within a short way. A train's reversal is a single one."""
    line: list[Coordinate] = []
    for point in points:
        line.append(point)
        while len(line) > 3 and turns_back(*line[-4:-1]) and turns_back(*line[-3:]):
            if apart(line[-3], line[-2]) > _WANDERING:
                break
            del line[-3:-1]
    return line
