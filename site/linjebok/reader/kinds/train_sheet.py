"""The train sheet's two tables: brake force per vehicle, and standard loads."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal

from linjebok.model.message import Message
from linjebok.model.sheet_tables import Rate, Rounding, StandardLoad, StandardLoads, VehicleBrakes, VehicleKind
from linjebok.reader.files import cells
from linjebok.reader.files.records import Record
from linjebok.reader.files.toml import Settings
from linjebok.reader.kinds.table_input import Kind, TableInput
from linjebok.reader.report import Unreadable, suggestion

_ROUNDINGS: dict[str, Rounding] = {"half-up": "half-up", "up": "up", "none": "none"}
_ROW_KEYS = ("axles", "weight_from", "weight_under", "coach", "may_halve", "tare_factor")


def _rate(text: str) -> Rate | None:
    """`?` is a figure that the original has lost."""
    if text == "?":
        return None
    found = re.fullmatch(r"([\d.,]+)(?: ?\(([\d.,]+)\))?( per axel)?", text)
    if not found:
        raise Unreadable(Message("'{text}' is not tonnes such as 10, 7,5 per axel or 10 (15)", text=text))
    return Rate(cells.decimal(found[1]), bool(found[3]), cells.decimal(found[2]) if found[2] else None)


def _load(text: str) -> Rate:
    rate = _rate(text)
    if rate is None or rate.heavy is not None:
        raise Unreadable(Message("'{text}' is not tonnes such as 3, or 0,5 per axel", text=text))
    return rate


def _axles(text: str) -> tuple[int, int | None]:
    found = re.fullmatch(rf"([1-9]\d?)(?:([{cells.DASHES}])([1-9]\d?)?)?", text)
    if not found or (found[3] and int(found[3]) < int(found[1])):
        raise Unreadable(Message('\'{text}\' is not a number of axles such as 4, "2-3" or "5-"', text=text))
    return int(found[1]), int(found[3]) if found[3] else None if found[2] else int(found[1])


def _factor(text: str) -> Decimal:
    if not 1 <= cells.decimal(text) <= 10:
        raise Unreadable(Message("{text} is not a factor from 1 to 10", text=text))
    return cells.decimal(text)


def _among(names: Sequence[str], what: str) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if text not in names:
            raise Unreadable(
                Message("the table has no {what} '{text}'{hint}", what=what, text=text, hint=suggestion(text, names))
            )
        return text

    return parse


def _named_rows(given: TableInput, column: str) -> dict[str, Record]:
    rows: dict[str, Record] = {}
    for record in given.grid.records:
        name = given.required(record, column, str)
        if name and rows.setdefault(name, record) is not record:
            record.error(column, "duplicate", Message("'{name}' has a row already", name=name))
    return rows


def _with_rules(kind: VehicleKind, rules: Settings) -> VehicleKind:
    least, most = rules.get("axles", _axles) or (1, None)
    return replace(
        kind,
        least_axles=least,
        most_axles=most,
        weight_from=rules.get("weight_from", cells.whole),
        weight_under=rules.get("weight_under", cells.whole),
        coach=bool(rules.flag("coach")),
        may_halve=bool(rules.flag("may_halve")),
        tare_factor=rules.get("tare_factor", _factor),
    )


def _vehicle_brakes(given: TableInput) -> VehicleBrakes:
    settings, columns = given.settings, given.headings(str)
    brakes = tuple(name for _, name in columns)
    kinds = {
        name: VehicleKind(name, tuple(given.optional(record, at, _rate) for at, _ in columns), doubt=record["osäker"])
        for name, record in _named_rows(given, "fordon").items()
    }
    for rules in settings.tables("vehicles"):
        rules.expect(("row",), _ROW_KEYS)
        if name := rules.get("row", _among(list(kinds), Message("row"))):
            kinds[name] = _with_rules(kinds[name], rules)
    if "heavy_load" not in settings.values and any(r and r.heavy for kind in kinds.values() for r in kind.rates):
        settings.error(
            "heavy_load", Message("give the load in tonnes above which a figure in brackets holds"), "missing-key"
        )
    no_plate = settings.each("plates_except", _among(brakes, Message("column")))
    return VehicleBrakes(
        brakes,
        tuple(kinds.values()),
        tuple(brake for brake in brakes if brake not in no_plate) if settings.flag("plates") else (),
        settings.get("heavy_load", cells.decimal),
        _ROUNDINGS[settings.get("rounding", cells.one_of(_ROUNDINGS, Message("rounding"))) or "none"],
        settings.get("rising_speed", cells.kmh),
    )


def _standard_loads(given: TableInput) -> StandardLoads:
    rows = _named_rows(given, "last")
    in_coaches = given.settings.each("in_coaches", _among(list(rows), Message("row")))
    rates = {name: given.required(record, "ton", _load) for name, record in rows.items()}
    return StandardLoads(tuple(StandardLoad(name, rate, name in in_coaches) for name, rate in rates.items() if rate))


VEHICLE_BRAKES = Kind(
    _vehicle_brakes,
    ("fordon",),
    keys=("rounding", "heavy_load", "plates", "plates_except", "rising_speed", "vehicles"),
    figures=True,
)
STANDARD_LOADS = Kind(_standard_loads, ("last", "ton"), keys=("in_coaches",))
