"""What was read, and what to look at."""

from collections.abc import Iterator
from dataclasses import dataclass

from linjebok.importer.findings import Findings
from linjebok.importer.listings.draft import DraftLine, DraftRoute
from linjebok.importer.output.tables import route_path
from linjebok.model.problem import Problem

# `check` passes over a README, so the report can stay in the book's folder.
REPORT_FILE = "README.txt"
_SPEEDS_ON_SCREEN, _OTHERS_ON_SCREEN = 10, 4
_NO_LISTING = (
    "No listing was found, so the book has no routes and shows no speeds along the line. A listing needs the columns "
    "Km, Sth and Signaler, tpl m m, or a table of places with their km beside a table of speeds from km to km."
)


@dataclass(frozen=True, slots=True)
class Report:
    """`counts` holds how many there are of each thing, by its name. `problems` are what `check` finds."""

    sources: list[str]
    routes: list[DraftRoute]
    lines: list[DraftLine]
    counts: dict[str, int]
    findings: Findings
    problems: list[Problem]

    @property
    def errors(self) -> list[Problem]:
        return [problem for problem in self.problems if problem.severity == "error"]

    def text(self, whole: bool) -> str:
        speeds, others = self._to_look_at(True, whole), self._to_look_at(False, whole)
        return "\n".join((*speeds, *self._read(), *self._left_out(whole), *others)) + "\n"

    def _read(self) -> Iterator[str]:
        yield f"Read {', '.join(self.sources)}:"
        for route in self.routes:
            paired = f"opposite of {route.opposite}" if route.opposite else "no opposite"
            yield f"  {route_path(route)}: {counted(len(route.rows), 'row')} from {route.origin}, {paired}"
        for line in self.lines:
            yield f"  {line.rising[0]} and {line.falling[0]}: derived from the tables, with places from {line.origin}"
        counts = [counted(number, noun) for noun, number in self.counts.items() if number or noun == "place"]
        yield "  " + ", ".join(counts)

    def _left_out(self, whole: bool) -> Iterator[str]:
        if self.findings.left_out:
            yield "\nLeft out:"
        for what, origins in self.findings.left_out.items():
            first, *rest = origins
            if whole:
                yield from (f"  {origin}: {what}" for origin in origins)
            else:
                yield f"  {what}: {first}" + (f", and {len(rest)} more" if rest else "")

    def _to_look_at(self, about_speed: bool, whole: bool) -> Iterator[str]:
        items = [one for one in dict.fromkeys(self.findings.items) if one.about_speed == about_speed]
        most = len(items) if whole else _SPEEDS_ON_SCREEN if about_speed else _OTHERS_ON_SCREEN
        if about_speed and not (self.routes or self.lines):
            yield f"{_NO_LISTING}\n"
        if items:
            yield f"{counted(len(items), 'speed')} to look at:" if about_speed else "\nAlso to look at:"
            yield from (f"  {finding}" for finding in items[:most])
            yield from [f"  ... and {len(items) - most} more, in {REPORT_FILE}"] * (len(items) > most)
            yield from [""] * about_speed


def counted(number: int, noun: str) -> str:
    """`noun` may go on after its first word: `place with rules`."""
    first, space, rest = noun.partition(" with ")
    return f"{number:,} {first}{'' if number == 1 else 's'}{space}{rest}"
