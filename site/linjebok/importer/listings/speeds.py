"""The Sth column: which printed figures are changes, which are repeats, and which cannot be settled.

Where two readings are possible the lower holds, and where there is none the speed is `?`. Either way the row has a
doubt. A speed is never raised sooner than the source says.
"""

import re
from collections.abc import Iterator

from linjebok.importer.listings.draft import DraftRoute, DraftRow, Figure, shown
from linjebok.importer.listings.figures import BOARDS, can_set
from linjebok.importer.listings.words import metres
from linjebok.model.speed import BY_ETCS, BY_SIGNAL, UNKNOWN, Speed, lowest

_CONTINUED = re.compile(r"\bfortsatt(?: sth)? (\d{1,3})\b", re.IGNORECASE)
_NAMES_A_SPEED = re.compile(r"\b(?:sth|hastighet\w*|nedsättning\w*)\b|km/[ht]|^\d{1,3}\b", re.IGNORECASE)
_SPEED_IN_TEXT = re.compile(
    r"\b(?:sth|hastighet|max|högst)\.? (\d{1,2}[05]|5)\b(?![.,]\d| ?(?:m|meter|t|ton|axlar|vagnar|min\w*|s)\b)"
    r"|\b(\d{1,3}) ?km/(?:h|t|tim)\b",
    re.IGNORECASE,
)
_ONLY_SOME = re.compile(
    r"\b(?:endast|enbart|bara|utom|gäller|(?:ej|inte) för)\b.*(?:tåg|lok|vagn|buss|spår)|\bspår [UN]\b", re.IGNORECASE
)
NAMES_A_SIDING = re.compile(r"sidospår|\bspår \d|<\w+>", re.IGNORECASE)


def settle_speeds(route: DraftRoute) -> None:
    for category in route.categories:
        _settle_each_track(route.rows, category)
        _end_spans(route.rows, category)
    for row in route.rows:
        if row.kind == "övrigt" and UNKNOWN not in row.speeds.values() and _NAMES_A_SPEED.search(row.text):
            row.doubt("Texten kan gälla hastigheten", "the text may be about speed, but sets none", about_speed=True)


def _settle_each_track(rows: list[DraftRow], category: str) -> None:
    """Each track is read as a listing of its own. A row that is on all of them gets the lowest."""
    named = [
        *dict.fromkeys(
            row.track for row in rows if row.track and (row.kind != "plattform" or any(row.figures.values()))
        )
    ]
    # As in the book's format, a listing that names one track has another.
    tracks = named if len(named) > 1 else [*named, ""]
    changes: dict[str, dict[int, Speed]] = {}
    for track in tracks:
        own = [row for row in rows if row.track in ("", track)]
        _Column(own, category).settle()
        changes[track] = {id(row): row.speeds.pop(category) for row in own if category in row.speeds}
    now, differ = dict.fromkeys(tracks, UNKNOWN), False
    for row in rows:
        changed = {track: speeds[id(row)] for track, speeds in changes.items() if id(row) in speeds}
        now |= changed
        speeds = [now[track] for track in tracks if row.track in ("", track)]
        if changed or (differ and speeds and row.figures.get(category)):
            row.speeds[category] = _lowest(speeds)
            differ = bool(row.track) or len(set(speeds)) > 1
        _doubt_text(row, max((speed.kmh or 0 for speed in speeds), default=0))


def speeds_in_words(text: str) -> list[int]:
    return [int(found[1] or found[2]) for found in _SPEED_IN_TEXT.finditer(text)]


def _doubt_text(row: DraftRow, kmh: int) -> None:
    """A lower speed in words. One for a siding is no speed of the line."""
    lower = [figure for figure in speeds_in_words(row.text) if figure < kmh]
    if lower and not NAMES_A_SIDING.search(row.text) and not (row.kind in BOARDS and _CONTINUED.search(row.text)):
        row.doubt(
            f"Texten anger sth {min(lower)}, som inte står i sth-kolumnen",
            f"the text gives sth {min(lower)}, but the Sth column does not",
            about_speed=True,
        )


def _end_spans(rows: list[DraftRow], category: str) -> None:
    """A speed that is printed for a span, where no new one is printed at the span's end.

    A reduction holds on. Any other speed ends there, and what follows is not known.
    """
    with_speed: list[tuple[DraftRow, DraftRow]] = []
    with_km = rows[0]
    for row in rows:
        with_km = row if row.km else with_km
        with_speed += [(row, with_km)] if row.figures.get(category) else []
    ends: dict[int, DraftRow] = {}
    for at, (row, span) in enumerate(with_speed, 1):
        after = with_speed[at][1] if at < len(with_speed) else with_km
        if span.km_end and span.km_end != after.km and after is not span:
            end, speed = shown(span.km_end), row.speeds.get(category, UNKNOWN)
            before = with_speed[at - 2][0].speeds.get(category, UNKNOWN) if at > 1 else UNKNOWN
            doubted = row
            if speed.kmh and speed.kmh > (before.kmh or 0):
                doubted = ends[id(row)] = DraftRow(row.origin, span.km_end, "övrigt", f"Sth {speed} slutar")
                doubted.speeds[category], doubted.km_end = UNKNOWN, span.km
            doubted.doubt(
                f"Sth gäller till km {end}; underlaget anger ingen ny där",
                f"the speed ends at km {end}, where no new one is given",
                about_speed=True,
            )
    rows[:] = [*_with_ends(rows, ends, category)]


def _with_ends(rows: list[DraftRow], ends: dict[int, DraftRow], category: str) -> Iterator[DraftRow]:
    """`ends` go by the row that starts the span, whose km each has as `km_end` until it is placed."""
    end: DraftRow | None = None
    for row in rows:
        if end and row.km not in ("", "?"):
            low, high = sorted(metres(km) or 0 for km in (end.km_end, end.km))
            if row.km == end.km or not low <= (metres(row.km) or 0) <= high:
                end.km_end = ""
                yield end
                end = None
        yield row
        end = ends.get(id(row)) or (None if category in row.speeds else end)


def _lacks_figure(row: DraftRow) -> bool:
    own = any(not figure.above for figures in row.figures.values() for figure in figures)
    return row.kind in BOARDS and not own and not _CONTINUED.search(row.text)


def _lowest(speeds: list[Speed]) -> Speed:
    if len(set(speeds)) > 1 and any(speed.kmh is None for speed in speeds):
        return UNKNOWN
    return lowest(speeds)


class _Column:
    def __init__(self, rows: list[DraftRow], category: str) -> None:
        self.rows, self.category = rows, category
        self.now = UNKNOWN
        # The last row where the source gave or repeated a speed.
        self.confirmed = -1
        # A rise that waits for a row with a km.
        self.waiting: Speed | None = None

    def settle(self) -> None:
        has_km = True
        for at, row in enumerate(self.rows):
            has_km = row.km != "?" if row.km else has_km
            figures = row.figures.get(self.category, [])
            if self.waiting and has_km:
                self._set(
                    row,
                    self.waiting,
                    f"Sth {self.waiting} börjar på en rad ovanför som saknar km",
                    "starts at a row above that has no km",
                )
            for figure in (figure for figure in figures if figure.above):
                self._between_rows(at, figure)
            if own := [figure for figure in figures if not figure.above]:
                self._on_row(at, own, has_km)
            elif _lacks_figure(row):
                self._set(row, UNKNOWN, "Tavlans siffra saknas i underlaget", "the board has no figure")
            elif row.kind in BOARDS and (said := _CONTINUED.search(row.text)) and int(said[1]) < (self.now.kmh or 0):
                self._set(
                    row,
                    UNKNOWN,
                    f"Sth är {self.now} på raderna ovanför",
                    f"the board says {said[0]}, but {self.now} holds",
                )
            if not at and self.category not in row.speeds:
                self._set(row, UNKNOWN, "Underlaget anger ingen sth här", "the listing starts with no speed")

    def _set(self, row: DraftRow, speed: Speed, swedish: str = "", english: str = "") -> None:
        if speed != self.now or row is self.rows[0] or row.kind in BOARDS:
            row.speeds[self.category] = speed
        self.now, self.waiting = speed, None
        if swedish:
            row.doubt(swedish, english if speed == UNKNOWN else f"sth {speed} {english}", about_speed=True)

    def _is_rise(self, speed: Speed) -> bool:
        return speed.kmh is not None and (self.now in (BY_SIGNAL, BY_ETCS) or speed.kmh > (self.now.kmh or speed.kmh))

    def _is_fall(self, speed: Speed) -> bool:
        return self.now.kmh is not None and speed != self.now and (speed.kmh or 0) <= self.now.kmh

    def _between_rows(self, at: int, figure: Figure) -> None:
        """A figure on a line of its own repeats the speed in force, and so checks the rows above."""
        row, speed = self.rows[at], figure.speed
        if not at:
            self._set(row, speed)
        elif self._is_rise(speed) and not figure.page_top and self.now.kmh:
            self.rows[at - 1].doubt(f"Sth {speed} kan gälla härifrån", f"sth {speed} may start here", True)
            row.doubt(
                f"Underlaget har sth {speed} på en egen rad ovanför",
                f"sth {speed} has no row of its own, so {self.now} is kept",
                True,
            )
            return
        elif self._is_rise(speed) and self.now.kmh:
            # A repeat is easily forgotten when a board is added above it.
            self._doubt_rows_above(at, speed)
            row.doubt(
                f"Underlaget har sth {speed} överst på sidan, men ingen rad ovanför höjer den",
                f"the page starts with sth {speed}, but no row above raises it, so {self.now} is kept",
                True,
            )
        elif speed != self.now:
            self._doubt_rows_above(at, speed)
            self._set(
                row,
                speed,
                f"Underlaget anger sth {speed} här, men inte var den börjar",
                "holds here, but no row above starts it",
            )
        self.confirmed = at

    def _doubt_rows_above(self, at: int, speed: Speed) -> None:
        """They do not give the speed that is repeated below them."""
        if self._is_fall(speed):
            self._unknown_from(min(self.confirmed + 1, at), at, speed)
        # The speed may also be what the last board or signal should have said.
        last = self.rows[max(self.confirmed, 0)]
        if self.now != UNKNOWN and self.category in last.speeds and last is not self.rows[at]:
            last.doubt(f"Längre fram anges sth {speed}", f"sth is {speed} further on, with no board between", True)

    def _unknown_from(self, start: int, at: int, speed: Speed) -> None:
        """A lower speed starts somewhere between two rows."""
        if start < at:
            self.rows[start].speeds[self.category] = UNKNOWN
            self.rows[start].doubt(
                f"Sth {self.now} sänks till {speed} här eller längre fram; underlaget anger inte var",
                f"sth {self.now} becomes {speed} here or further on, and the source does not say where",
                about_speed=True,
            )

    def _on_row(self, at: int, figures: list[Figure], has_km: bool) -> None:
        row, speeds = self.rows[at], [figure.speed for figure in figures]
        if len(speeds) > 1 and figures[0].page_top and (speeds[0] == self.now or not at):
            del speeds[0]
        row.for_some |= row.kind in BOARDS and any(map(self._is_rise, speeds)) and bool(_ONLY_SOME.search(row.text))
        speed = self._one_of(row, speeds)
        if not at or speed == UNKNOWN:
            self._set(row, speed)
        elif speed == self.now:
            self._repeat(row, figures[-1])
        elif self._is_rise(speed) and not has_km:
            row.doubt(
                f"Sth {speed} visas först från nästa rad med km", f"sth {speed} waits for the next row with a km", True
            )
            self.waiting = speed
        else:
            if len(figures) == 1 and figures[0].page_top:
                self._new_at_page_top(at, speed)
            self._change(at, speed)
        self.confirmed = at

    def _new_at_page_top(self, at: int, speed: Speed) -> None:
        """A signal's figure may be its own, or the page's repeat of a change that the rows above have lost."""
        row = self.rows[at]
        # Enl Hsi starts at an infsi, so it cannot be what held before it.
        if row.kind in BOARDS or (row.kind == "infsi" and speed == BY_SIGNAL):
            return
        self._doubt_rows_above(at, speed)
        row.doubt(
            f"Sth {speed} står överst på sidan, och kan ha börjat tidigare",
            f"sth {speed} is at the top of a page and differs from the rows above, so it may start there",
            True,
        )

    def _one_of(self, row: DraftRow, speeds: list[Speed]) -> Speed:
        words = " och ".join(map(str, speeds))
        if row.for_some:
            row.doubt(
                f"Sth {words} gäller kanske inte alla spår eller tåg; det lägsta visas",
                f"sth {', '.join(map(str, speeds))} may be for only some tracks or trains; the lowest holds",
                True,
            )
            return _lowest([*speeds, self.now] if len(speeds) == 1 and self.now.kmh else speeds)
        if len(set(speeds)) > 1:
            row.doubt(
                f"Underlaget anger både {words}",
                f"the row has {len(speeds)} speeds: {', '.join(map(str, speeds))}",
                True,
            )
        speed = _lowest(speeds)
        # 101 may be 10 with a footnote mark that has lost its look.
        if speed.kmh and speed.kmh % 5 and speed.kmh > 50 and speed.kmh // 10 % 5 == 0:
            row.doubt(f"Underlaget anger sth ”{speed}”", f"'{speed}' may be a speed and a footnote mark", True)
            return UNKNOWN
        return speed

    def _repeat(self, row: DraftRow, figure: Figure) -> None:
        self.waiting = None
        if row.kind in BOARDS and not _CONTINUED.search(row.text) and not row.for_some:
            self._set(row, self.now)
            if figure.page_top and len(row.figures[self.category]) == 1:
                self._set(
                    row,
                    self.now,
                    "Siffran kan vara sidans upprepning av sth, och inte tavlans",
                    "may be the page's repeat, and the board's own figure lost",
                )

    def _change(self, at: int, speed: Speed) -> None:
        above, row = self.rows[at - 1 : at + 1]
        board = None if row.kind in BOARDS or not speed.kmh else self._next_bare_board(at)
        if board:
            board.doubt(
                f"Sth {speed} på en rad ovanför kan vara tavlans",
                f"the {speed} on a row above may be the board's",
                True,
            )
        if board and self._is_rise(speed):
            row.doubt(
                f"Underlaget anger sth {speed} här, men den kan höra till nästa hatavla",
                f"sth {speed} may belong to the next board, so {self.now} is kept",
                True,
            )
        elif board or not can_set(row.kind, speed):
            setters = [above for above in range(self.confirmed, at) if can_set(self.rows[above].kind, speed)]
            if not board and setters and self._is_fall(speed) and self.category not in self.rows[setters[-1]].speeds:
                self._unknown_from(setters[-1], at, speed)
            self._set(row, speed, f"Sth {speed} kan höra till en annan rad", "may have slid from another row")
        elif self._is_fall(speed) and above.kind == "övrigt" and not above.text:
            self._unknown_from(at - 1, at, speed)
            self._set(row, speed, f"Sth {speed} kan höra till km på raden ovanför", "may belong to the km above it")
        else:
            self._set(row, speed)

    def _next_bare_board(self, at: int) -> DraftRow | None:
        """A board with no figure, if one comes before the next printed speed."""
        for later in range(at + 1, len(self.rows)):
            row = self.rows[later]
            if any(row.figures.values()):
                return None
            if _lacks_figure(row):
                return row
        return None
