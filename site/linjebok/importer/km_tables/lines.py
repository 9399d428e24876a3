"""A book of tables as [[lines]], from which the reader derives a listing for each direction."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from linjebok.editing.table_text import csv_text, toml_line
from linjebok.importer.findings import Findings
from linjebok.importer.km_tables.reading import SPOT_DOUBT, KmRow, KmTable, km_of, km_text
from linjebok.importer.km_tables.remarks import Remark
from linjebok.importer.listings.draft import DraftLine, shown
from linjebok.importer.listings.objects import Mention, objects_in
from linjebok.importer.listings.places import Places
from linjebok.importer.listings.words import PLACE_LABELS, metres
from linjebok.importer.output.folder import Files
from linjebok.importer.output.names import unused_name
from linjebok.importer.unclear import doubt_in
from linjebok.model.message import Message
from linjebok.model.text import slug

# For each kind of table: its title and columns.
_KINDS = {
    "positions": ("Trafikplatser", ("linje", "plats", "km", "anmärkning")),
    "place-speeds": ("Hastigheter på trafikplatser", ("linje", "plats", "infartsväxlar", "i övrigt")),
    "restrictions": ("Hastigheter", ("linje", "sträcka", "från", "till", "sth", "orsak", "osäker")),
    "crossings": ("Vägkorsningar", ("linje", "sträcka", "namn", "km", "skydd", "osäker")),
}
_CROSSINGS = re.compile(r"korsning|övergång|vägskydd", re.IGNORECASE)


@dataclass(eq=False)
class _Line:
    """`kms` has each place's km by the slugs of its name and signature."""

    draft: DraftLine
    table: KmTable
    kms: dict[str, str]
    spans: list[tuple[int, int]] = field(default_factory=list)

    @cached_property
    def ends(self) -> tuple[int, int]:
        values = [*map(_value, self.kms.values())]
        return min(values), max(values)


def _value(km: str) -> int:
    return metres(km) or 0


def lines_of(
    tables: list[KmTable], remarks: list[Remark], places: Places, files: Files, findings: Findings
) -> list[DraftLine]:
    """Each table of places with km is a line. The tables that are used are written to `files`."""
    merger = _Merger(tables, remarks, places, files, findings)
    for table in filter(_is_of_places, tables):
        merger.add_line(table)
    for table in filter(_is_of_speeds, tables) if merger.lines else ():
        merger.find_lost(table)
    for table in tables if merger.lines else ():
        if _is_of_crossings(table):
            merger.add_crossings(table)
        elif _is_of_speeds(table):
            merger.add_speeds(table)
    for line in merger.lines:
        _report_gaps(line, findings)
    return [line.draft for line in merger.lines]


def _is_of_crossings(table: KmTable) -> bool:
    return "km" in table.names and bool(table.names & {"road", "protection"} or _CROSSINGS.search(table.title))


def _is_of_speeds(table: KmTable) -> bool:
    return "sth" in table.names and not _is_of_places(table)


def _spans(table: KmTable, line: _Line) -> list[tuple[str, str] | None]:
    """Where rows have one km each, from the line's start on, a speed holds up to the next row."""
    spans = [row.span(line.kms) for row in table.rows]
    if table.is_of_spots:
        return [span or row.spot() for span, row in zip(spans, table.rows, strict=True)]
    kms = [km_of(row["km"] or row["from"]) for row in table.rows]
    values, (first, last) = [*map(_value, kms)], line.ends
    is_whole = all(kms) and values == sorted(values) and values[0] <= first and values[-1] < last
    if is_whole and not any(spans):
        return [*zip(kms, [*kms[1:], km_text(last)], strict=True)]
    return spans


def _is_of_places(table: KmTable) -> bool:
    named = [row for row in table.rows if km_of(row["km"]) and row["place"][:1].isupper()]
    titles = " ".join((table.title, *table.titles))
    is_titled = "signature" in table.names or re.search(r"(?i)trafikplats|driftplats|station|hållplats|platser", titles)
    return bool(is_titled) and len(named) > 1 and 2 * len(named) > len(table.rows) and not _is_of_crossings(table)


def _mention(row: KmRow) -> Mention:
    mention = next((one.mention for one in objects_in(row["place"]) if one.mention), None) or Mention(row["place"])
    if re.fullmatch(r"[^\W\d_][^\W_]{0,5}", row["signature"]):
        mention.signature = row["signature"]
    mention.kind = PLACE_LABELS.get(row["kind"].lower().rstrip("."), mention.kind)
    return mention


def _report_gaps(line: _Line, findings: Findings) -> None:
    reached, last = line.ends
    for start, end in (*sorted(line.spans), (last, last)):
        if reached < min(start, last):
            gap = f"{shown(km_text(reached))}–{shown(km_text(min(start, last)))}"
            message = Message("no table gives a speed for km {gap}, so it is ?", gap=gap)
            findings.add(line.draft.origin, message, "tables/", about_speed=True)
        reached = max(reached, end)


class _Merger:
    def __init__(
        self, tables: list[KmTable], remarks: list[Remark], places: Places, files: Files, findings: Findings
    ) -> None:
        self.tables, self.places, self.files, self.findings = tables, places, files, findings
        taken = {row.origin for table in tables if _is_of_speeds(table) for row in table.rows}
        self.remarks = [remark for remark in remarks if remark.origin not in taken]
        self.lines: list[_Line] = []
        self.lost: list[KmRow] = []
        self.ids: set[str] = set()

    def _write(self, kind: str, rows: list[list[str]]) -> str:
        """Returns the table's name, or nothing if it has no rows."""
        if not rows:
            return ""
        title, columns = _KINDS[kind]
        name = unused_name(title, self.files.table_names)
        filled = [
            at for at, one in enumerate(columns) if one not in ("osäker", "anmärkning") or any(r[at] for r in rows)
        ]
        self.files.texts[f"tables/{name}.csv"] = csv_text([row[at] for at in filled] for row in (columns, *rows))
        self.files.texts[f"tables/{name}.toml"] = toml_line("title", title) + toml_line("kind", kind)
        return name

    def add_line(self, table: KmTable) -> None:
        rows = [row for row in table.rows if row["place"][:1].isupper() and not doubt_in(row["place"], "")]
        mentions = [_mention(row) for row in rows]
        for mention in mentions:
            # The book could not tell such a signature from the other place's name.
            if any(slug(other.name) == slug(mention.signature) != slug(mention.name) for other in mentions):
                mention.signature = ""
        by_place = {self.places.add(mention): row for mention, row in zip(mentions, rows, strict=True)}
        located = {place: km for place, row in by_place.items() if (km := km_of(row["km"]))}
        if len(located) < 2:
            return
        first, *_, last = map(_value, located.values())
        order = list(by_place)[:: 1 if first <= last else -1]
        titles = [f"{order[0].name} → {order[-1].name}", f"{order[-1].name} → {order[0].name}"]
        routes = [(unused_name(title, self.ids), title) for title in titles]
        draft = DraftLine(table.table.origin, [place.reference for place in order], *routes)
        kms = {slug(name): km for place, km in located.items() for name in (place.name, place.reference)}
        self.lines.append(_Line(draft, table, kms))
        positions, speeds = [], []
        for place, row in by_place.items():
            remark = row.words("reason", *(() if row["kind"].lower().rstrip(".") in PLACE_LABELS else ("kind",)))
            positions += [[draft.id, place.reference, located[place], remark]] if place in located else []
            speeds += [[draft.id, place.reference, "", str(row.kmh)]] if row.kmh else []
            if place not in located:
                self.findings.add(
                    row.origin,
                    Message("'{km}' is not a km, so {place} has none", km=row["km"], place=place.name),
                    "tables/",
                )
            if any(text.strip("-–— ") for text in row.speeds) and not row.kmh:
                self.findings.add(
                    row.origin, Message("the speed of {place} cannot be read", place=place.name), "tables/", True
                )
        self._write("place-speeds", speeds)
        used = {*map(id, rows)}
        kept = [row for row in table.rows if id(row) not in used or not km_of(row["km"]) or any(row.speeds)]
        table.replace_with(self._write("positions", positions), kept)

    def _line_of(self, table: KmTable, kms: list[str]) -> tuple[_Line, str]:
        """The line that a table is for, and the doubt if its km fit several."""
        fitting = [one for one in self.lines if all(one.ends[0] <= _value(km) <= one.ends[1] for km in kms)]
        fitting = fitting or self.lines
        if len(fitting) == 1:
            return fitting[0], ""
        # A book that starts with a table of places has each line's other tables after it.
        way, at = 1 if self.tables[0] is self.lines[0].table else -1, self.tables.index(table)
        line = min(fitting, key=lambda one: (at - self.tables.index(one.table)) * way % len(self.tables))
        self.findings.add(
            table.table.origin,
            Message("the table fits several lines, and is given to {line}", line=line.draft.id),
            "",
            True,
        )
        return line, "Underlaget anger inte vilken linje raden gäller"

    def add_crossings(self, table: KmTable) -> None:
        rows = [row for row in table.rows if km_of(row["km"])]
        line, doubt = self._line_of(table, [km_of(row["km"]) for row in rows])
        written = [
            [line.draft.id, "", row["road"] or row["place"], km_of(row["km"]), _crossing_words(row), doubt]
            for row in rows
        ]
        kept = [row for row in table.rows if not km_of(row["km"])]
        for row in kept:
            self.findings.add(
                row.origin, Message("'{km}' is not a km, so the crossing is only kept in a chapter", km=row["km"])
            )
        spots = [(row, spot) for row in rows if row.kmh and (spot := row.spot())]
        self._write(
            "restrictions", [[line.draft.id, "", *spot, str(row.kmh), row["road"], SPOT_DOUBT] for row, spot in spots]
        )
        table.replace_with(self._write("crossings", written), kept)

    def find_lost(self, table: KmTable) -> None:
        """Rows that give no span put the speeds of every table in doubt."""
        by_line = zip(table.rows, *(_spans(table, line) for line in self.lines), strict=True)
        for row in (row for row, *spans in by_line if not any(spans) and any(row.speeds)):
            if row.kmh and (spot := row.spot()):
                text = " ".join(filter(None, row.source.texts))
                self.remarks += [] if _is_of_crossings(table) else [Remark(row.origin, text, row.kmh, spot)]
            else:
                self.lost.append(row)

    def add_speeds(self, table: KmTable) -> None:
        named = {name: km for line in self.lines for name, km in line.kms.items()}
        line, doubt = self._line_of(table, [km for row in table.rows for km in row.span(named) or ()])
        spans = [*zip(table.rows, _spans(table, line), strict=True)]
        placed = [(row, min(map(_value, span)), max(map(_value, span))) for row, span in spans if span]
        kept = [row for row, span in spans if not (span and row.kmh)]
        for row in kept:
            self.findings.add(
                row.origin, Message("the row's km or speed cannot be read; it is kept in a chapter"), "", True
            )
        unknown = [(start, end) for row, start, end in placed if not row.kmh]
        written, is_of_spots = [], table.is_of_spots
        for row, start, end in placed:
            near = (one for one in self.remarks if one.span[0] <= end and start <= one.span[1])
            doubts = [
                doubt,
                *_speed_doubts(row, self.lost),
                *(one.swedish for one in near if one.kmh < (row.kmh or 0)),
            ][:4]
            doubts += [SPOT_DOUBT] * (is_of_spots and not row.span())
            words = row.words("reason", "direction", "starts", "ends")
            holes = [(low, high) for low, high in unknown if start < high and low < end]
            for low, high in _without(start, end, holes) if row.kmh else ():
                line.spans.append((low, high))
                written.append(
                    [
                        line.draft.id,
                        "",
                        km_text(low),
                        km_text(high),
                        str(row.kmh),
                        words,
                        ". ".join(filter(None, doubts)),
                    ]
                )
            if row.kmh and any(doubts[1:]):
                self.findings.add(
                    row.origin,
                    Message("sth {speed} is marked as doubtful; see its osäker", speed=row.kmh),
                    "tables/",
                    True,
                )
        table.replace_with(self._write("restrictions", written), kept)


def _crossing_words(row: KmRow) -> str:
    return row.words("protection", "kind", "reason") + "".join(f". Sth {text}" for text in row.speeds if text)


def _speed_doubts(row: KmRow, lost: list[KmRow]) -> list[str]:
    doubts = [
        f"En rad i underlaget går inte att placera: {' '.join(filter(None, other.source.texts))}"
        for other in lost[:3]
        if (other.kmh or 0) < (row.kmh or 0)
    ]
    if row["direction"] or row["starts"] or row["ends"] or len(set(row.speeds)) > 1:
        doubts.append("Gäller kanske bara vissa tåg eller dagar; det lägsta visas för alla")
    return doubts + ["Siffran är maskinläst från en bild"] * row.source.is_scanned


def _without(start: int, end: int, holes: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Where one row's speed cannot be read, no other row's may show in its place."""
    parts = [(start, end)]
    for low, high in holes:
        cut = [((a, min(b, low)), (max(a, high), b)) if a < high and low < b else ((a, b),) for a, b in parts]
        parts = [(a, b) for pair in cut for a, b in pair if a < b or len(pair) == 1]
    return parts
