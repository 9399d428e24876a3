"""book.toml, places.csv and the listings."""

from collections.abc import Iterator

from linjebok.editing.table_text import csv_text, toml_line
from linjebok.importer.findings import Finding, Findings
from linjebok.importer.listings.draft import DraftLine, DraftRoute, DraftRow, shown
from linjebok.importer.listings.places import Places
from linjebok.importer.listings.words import OWN_TYPES
from linjebok.importer.prose.cover import Cover
from linjebok.reader import main_line

# Each row of a long cell has a doubt that quotes the cell.
_LONGEST_DOUBT = 900


def settings_text(
    title: str, cover: Cover, sources: list[str], routes: list[DraftRoute], lines: list[DraftLine]
) -> str:
    text = "format = 1\n" + toml_line("title", title) + toml_line("edition", cover.edition or "1")
    text += f"valid_from = {cover.first_day}\n" if cover.first_day else ""
    text += f"valid_to = {cover.last_day}\n" if cover.last_day else ""
    text += (
        "# Write official once the book is proofread. Until then every page says that it is not for operational use.\n"
    )
    text += toml_line("status", "sample") + toml_line("origin", f"Importerad från {', '.join(sources)}.")
    for route in routes:
        text += "\n[[routes]]\n" + toml_line("id", route.id) + toml_line("title", route.title)
        text += toml_line("opposite", route.opposite) if route.opposite else ""
    for line in lines:
        text += "\n[[lines]]\n" + toml_line("id", line.id) + toml_line("places", line.places)
        text += toml_line("open_line", "unknown")
        for way, (route_id, route_title) in (("rising", line.rising), ("falling", line.falling)):
            text += toml_line(f"{way}.id", route_id) + toml_line(f"{way}.title", route_title)
    kinds = {row.kind for route in routes for row in route.rows}
    for own in (one for one in OWN_TYPES.values() if one.id in kinds):
        text += "\n[[row_types]]\n" + toml_line("id", own.id) + toml_line("label", own.label)
        text += toml_line("explanation", own.explanation)
    return text


def places_text(places: Places) -> str:
    return csv_text([("signatur", "namn", "typ"), *((one.signature, one.name, one.kind) for one in places.all)])


def route_path(route: DraftRoute) -> str:
    return f"routes/{route.id}.csv"


def numbered_rows(route: DraftRoute) -> Iterator[tuple[int, DraftRow]]:
    """Each row with its line in the file, below the header and its headings."""
    line = 1
    for row in route.rows:
        line += len(row.headings) + 1
        yield line, row


def route_text(route: DraftRoute) -> str:
    speeds = [f"sth {name}".strip() for name in route.categories]
    further = [name for name in main_line.COLUMNS if any(_further_cells(row)[name] for row in route.rows)]
    lines = [["km", *speeds, "typ", "signatur", "text", "osäker", "system", "bevakning", *further]]
    for row in route.rows:
        for one in row.headings:
            heading = ["rubrik", one.signature, one.title, "", one.system, one.supervision]
            lines.append(["", *[""] * len(speeds), *heading, *[""] * len(further)])
        km = f"{row.km}={row.km_after}" if row.km_after else row.km
        figures = [str(row.speeds.get(name, "")) for name in route.categories]
        doubt = ". ".join(doubt.swedish for doubt in row.doubts)
        doubt = doubt if len(doubt) <= _LONGEST_DOUBT else doubt[:_LONGEST_DOUBT] + "…"
        cells = [_further_cells(row)[name] for name in further]
        lines.append([km, *figures, row.kind, row.signature, row.text, doubt, "", "", *cells])
    return csv_text(lines)


def _further_cells(row: DraftRow) -> dict[str, str]:
    return {"spår": row.track, "lutning": row.gradient, "längd": row.length}


def report_doubts(route: DraftRoute, findings: Findings) -> None:
    """The km is what finds a row in Word, which does not number its tables."""
    km = "?"
    for line, row in numbered_rows(route):
        km = row.km or km
        if row.doubts:
            where, target = "" if km == "?" else f"km {shown(km)}: ", f"{route_path(route)}:{line}"
            english = where + "; ".join(doubt.english for doubt in row.doubts)
            swedish = where + "; ".join(doubt.swedish for doubt in row.doubts)
            about_speed = any(doubt.about_speed for doubt in row.doubts)
            findings.items.append(Finding(row.origin, english, target, about_speed, swedish))
