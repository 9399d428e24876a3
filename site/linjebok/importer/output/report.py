"""What was read, and what to look at."""

from collections.abc import Iterator
from dataclasses import dataclass

from linjebok.importer.findings import Findings
from linjebok.importer.listings.draft import DraftLine, DraftRoute
from linjebok.importer.output.tables import route_path
from linjebok.language import Language
from linjebok.model.message import Message, translated
from linjebok.model.problem import Problem

# `check` passes over a README, so the report can stay in the book's folder.
REPORT_FILE = "README.txt"
_SPEEDS_ON_SCREEN, _OTHERS_ON_SCREEN = 10, 4
ENGLISH = Language("en")
_NO_LISTING = Message(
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

    def text(self, whole: bool, language: Language = ENGLISH) -> str:
        speeds, others = (self._to_look_at(about_speed, whole, language) for about_speed in (True, False))
        return "\n".join((*speeds, *self._read(language), *self._left_out(whole, language), *others)) + "\n"

    def _read(self, _: Language) -> Iterator[str]:
        yield _("Read {files}:", files=", ".join(self.sources))
        for route in self.routes:
            paired = _("opposite of {route}", route=route.opposite) if route.opposite else _("no opposite")
            read = _(
                "{rows} from {origin}", rows=_counted(len(route.rows), "row", _), origin=translated(route.origin, _)
            )
            yield f"  {route_path(route)}: {read}, {paired}"
        for line in self.lines:
            said = {"one": line.rising[0], "other": line.falling[0], "origin": translated(line.origin, _)}
            yield "  " + _("{one} and {other}: derived from the tables, with places from {origin}", **said)
        counts = [_counted(number, noun, _) for noun, number in self.counts.items() if number or noun == "place"]
        yield "  " + ", ".join(counts)

    def _left_out(self, whole: bool, _: Language) -> Iterator[str]:
        if self.findings.left_out:
            yield "\n" + _("Left out:")
        for what, origins in self.findings.left_out.items():
            first, *rest = origins
            if whole:
                yield from (f"  {translated(origin, _)}: {translated(what, _)}" for origin in origins)
            else:
                yield f"  {what}: {first}" + (f", and {len(rest)} more" if rest else "")

    def _to_look_at(self, about_speed: bool, whole: bool, _: Language) -> Iterator[str]:
        items = [one for one in dict.fromkeys(self.findings.items) if one.about_speed == about_speed]
        most = len(items) if whole else _SPEEDS_ON_SCREEN if about_speed else _OTHERS_ON_SCREEN
        if about_speed and not (self.routes or self.lines):
            yield f"{translated(_NO_LISTING, _)}\n"
        if items:
            speeds = _counted(len(items), "speed", _)
            yield _("{speeds} to look at:", speeds=speeds) if about_speed else "\n" + _("Also to look at:")
            yield from (f"  {finding.text(_)}" for finding in items[:most])
            yield from [f"  ... and {len(items) - most} more, in {REPORT_FILE}"] * (len(items) > most)
            yield from [""] * about_speed


def _counted(number: int, noun: str, _: Language) -> str:
    n = _.number(number)
    one, several = {
        "row": (_("1 row"), _("{n} rows", n=n)),
        "speed": (_("1 speed"), _("{n} speeds", n=n)),
        "place": (_("1 place"), _("{n} places", n=n)),
        "place with rules": (_("1 place with rules"), _("{n} places with rules", n=n)),
        "chapter": (_("1 chapter"), _("{n} chapters", n=n)),
        "phone number": (_("1 phone number"), _("{n} phone numbers", n=n)),
        "other table": (_("1 other table"), _("{n} other tables", n=n)),
        "picture": (_("1 picture"), _("{n} pictures", n=n)),
    }[noun]
    return one if number == 1 else several


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
