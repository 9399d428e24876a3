"""The folder track/: one file for a route and its opposite."""

from collections.abc import Mapping
from itertools import groupby

from linjebok.model.geometry import simplified
from linjebok.model.message import Message
from linjebok.model.route import Route
from linjebok.model.track import Track
from linjebok.reader.files import sizes
from linjebok.reader.files.folder import File, Folder
from linjebok.reader.places import Places
from linjebok.reader.report import Unreadable, suggestion
from linjebok.reader.track.geojson import read_geojson
from linjebok.reader.track.gpx import read_gpx, without_noise

# Metres that the kept line may lie from the file's.
_TOLERANCE = 5


def read_tracks(folder: Folder, routes: Mapping[str, Route], places: Places) -> dict[str, Track]:
    """Each track by the id of the route that its file is named after."""
    tracks: dict[str, Track] = {}
    files: dict[str, File] = {}
    for file in folder.within("track", ".geojson", ".gpx"):
        folder.take(file.key)
        # Only a warning, since a book with no coordinates may keep such files for its own purposes.
        if not any(place.coordinate for place in places.all):
            message = Message("the track is not used, since no place in places.csv has lat and lon to tie it to the km")
            folder.report.warn(file.at(), "track-unused", file.key, message)
        elif file.stem not in routes:
            message = Message("a track is named after its route, and there is no route '{stem}'", stem=file.stem)
            folder.report.error(file.at(), "unknown-route", message + suggestion(file.stem, routes))
        elif (other := files.setdefault(file.stem, file)) is not file:
            folder.report.error(
                file.at(), "duplicate", Message("the route also has {name}; keep one of the two", name=other.path.name)
            )
        elif track := _read_track(folder, file, routes[file.stem]):
            tracks[file.stem] = track
    return tracks


def _read_track(folder: Folder, file: File, route: Route) -> Track | None:
    text = folder.text(file)
    if text is None:
        return None
    recorded = file.key.endswith(".gpx")
    try:
        points, credit = read_gpx(text) if recorded else read_geojson(text, (route.id, route.opposite or route.id))
        if len(points) > sizes.TRACK_POINTS:
            raise Unreadable(Message("the track has more than the limit of {limit:,} points", limit=sizes.TRACK_POINTS))
        points = [point for point, _ in groupby(simplified(without_noise(points) if recorded else points, _TOLERANCE))]
        if len(points) < 2:
            raise Unreadable(Message("all the track's points are the same"))
    except Unreadable as error:
        code = "too-large" if "the limit of" in error.message else "bad-track"
        folder.report.error(file.at(error.line), code, error.message)
        return None
    return Track(tuple(points), " ".join(credit.encode(errors="replace").decode().split()), file.at())
