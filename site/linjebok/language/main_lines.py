"""How pages and print word what holds on a main line."""

from collections.abc import Container, Iterable

from linjebok.language import Language
from linjebok.language.terms import gradient_words, track_words
from linjebok.model.conditions import Conditions
from linjebok.model.lengths import Span
from linjebok.model.route import Point
from linjebok.model.speed import Speed
from linjebok.model.text import format_km


def track_speed_words(point: Point, _: Language, only: Container[str] | None = None) -> list[str]:
    """`Tågslag resande – Spår U: 160 · Spår N: 130`, for the categories whose speed is not that of every track.

    The category comes first, so that no figure is read without it. `only` narrows it to some categories.
    """
    differing: dict[str, list[str]] = {}
    for category in point.speeds or ("",):
        if only is not None and category not in only:
            continue
        tracks: dict[str, list[str]] = {}
        for track, speeds in point.track_speeds.items():
            tracks.setdefault(str(speeds[category]), []).append(track)
        if len(tracks) > 1:
            each = (
                f"{track_names(names, _)}: {speed}".replace(" ", "\N{NO-BREAK SPACE}")
                for speed, names in tracks.items()
            )
            differing.setdefault(" · ".join(each), []).append(category)
        elif category in point.only_on:
            differing.setdefault(whose_track_words(point, category, _), []).append(category)
    everyone = len(point.speeds) or 1
    return [
        words if len(names) == everyone else f"{_('Category {category}', category=' / '.join(names))} – {words}"
        for words, names in differing.items()
    ]


def track_table(point: Point, categories: Iterable[str], _: Language) -> dict[str, dict[str, Speed]]:
    """By `Spår U` and then category, for those categories whose tracks differ. Tracks that agree share an entry."""
    by_track = point.track_speeds
    names = [name for name in categories if name and len({own[name] for own in by_track.values()}) > 1]
    alike: dict[tuple[Speed, ...], list[str]] = {}
    for track, own in by_track.items() if names else ():
        alike.setdefault(tuple(own[name] for name in names), []).append(track)
    return {track_names(tracks, _): dict(zip(names, speeds, strict=True)) for speeds, tracks in alike.items()}


def whose_track_words(point: Point, category: str, _: Language) -> str:
    """Which tracks the Sth column speaks of, where that is not every track. "" is the lowest of all categories."""
    each = {track: point.speed_for(category, track) for track in point.track_speeds}
    slowest = [track for track, speed in each.items() if speed == point.speed_for(category)]
    if category in point.only_on:
        tracks = track_words(", ".join(point.only_on[category]))
        if len(slowest) < len(each):
            return _("Lowest of {tracks}", tracks=tracks)
        return _("Speed for {tracks}", tracks=tracks)
    return _("{track} is slowest", track=track_names(slowest, _)) if 0 < len(slowest) < len(each) else ""


def track_names(tracks: list[str], _: Language) -> str:
    """`Spår U, N`. The track with no name is every other."""
    words = track_words(", ".join(tracks)) if all(tracks) else _("other tracks")
    return words[0].upper() + words[1:]


def end_words(span: Span, _: Language) -> str:
    """A platform is listed at its place, so its km is not one of its ends."""
    if span.end_km is None or span.point.row.kind == "plattform":
        return ""
    return _("to km {km}", km=format_km(span.end_km)).replace(" ", "\N{NO-BREAK SPACE}")


def condition_words(now: Conditions, _: Language) -> list[str]:
    """What holds on every track, and then what holds on some."""
    common = _conditions(now, _)
    tracks: dict[str, list[str]] = {}
    for track, own in now.by_track:
        for words in _conditions(own, _):
            if words not in common:
                tracks.setdefault(words, []).append(track)
    return common + [f"{track_names(names, _)}: {words}" for words, names in tracks.items()]


def _conditions(now: Conditions, _: Language) -> list[str]:
    """That there is no ETCS goes without saying."""
    wired = _("Contact line")
    words = [
        _("No contact line") if now.power is False else "" if now.power is None else f"{wired} {now.power}",
        f"ETCS {now.etcs}" if isinstance(now.etcs, str) else "",
        f"Radio {now.radio}" if now.radio else "",
        "" if now.gradient is None else f"{_('Gradient')} {gradient_words(now.gradient)}\N{NO-BREAK SPACE}‰",
    ]
    return [one.strip() for one in words if one]
