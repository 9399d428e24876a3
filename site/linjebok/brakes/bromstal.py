"""Speed from bromstal and gradient, and the other way round."""

from collections.abc import Sequence
from decimal import Decimal

from linjebok.brakes.answer import Answer, Faster, Lookup, no_table, start, wrong_group
from linjebok.brakes.numbers import ENGLISH, Number, Words, is_given, read_number, within
from linjebok.brakes.percent import in_per_cent
from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.brake_tables import BromstalTable
from linjebok.model.sheet_tables import VehicleBrakes

_Look = Lookup[BromstalTable]


def axle_percent(book: Book, *, braked_axles: Number, loaded_axles: Number, language: Language = ENGLISH) -> Answer:
    """Braked axles in per cent of loaded axles, rounded down: the bromstal of a table that counts axles."""
    _ = Words(language)
    braked = read_number(braked_axles, "braked_axles", "loaded", _)
    loaded = read_number(loaded_axles, "loaded_axles", "loaded", _)
    if not any(data.unit == "axles" for _table, data in book.tables_of(BromstalTable)):
        return no_table(_)
    return in_per_cent(within(braked, "braked_axles", 0, loaded, _), loaded, _)


def speed_by_bromstal(
    book: Book,
    *,
    bromstal: Number,
    gradient: Number,
    rise: Number = None,
    group: str = "",
    table: str | None = None,
    language: Language = ENGLISH,
) -> Answer:
    """The speed in km/h. `gradient` falls and `rise` rises, in ‰; `rise` counts only where the book says so."""
    _ = Words(language)
    has = read_number(bromstal, "bromstal", "percent", _)
    begun = _begin(book, gradient, rise, group, table, _)
    if isinstance(begun, Answer):
        return begun
    look, row, climb = begun
    if climb is not None and has < climb[0]:
        return look.end("not_allowed", _("{has} is too little for the rise.", has=has), cell=climb[1])
    data, limit = look.data, _group_limit(look, group, _)
    usable = [
        (column, speed, needs)
        for column, (speed, needs) in enumerate(zip(data.speeds, data.cells[row], strict=True))
        if needs is not None and (limit is None or speed <= limit)
    ]
    if not usable:
        return look.end("outside_table", _("The row has no figure for this train."))
    reached = [one for one in usable if one[2] <= has]
    column, speed, needs = reached[-1] if reached else usable[0]
    if not reached:
        step = _(
            "Even the column {speed} km/h needs {needs}, which is more than {has}.", speed=speed, needs=needs, has=has
        )
        return look.end("not_allowed", step, None, (row, column), Faster(speed, needs))
    faster = next((Faster(one[1], one[2]) for one in usable if one[0] > column), None)
    step = _(
        "The highest figure that {has} reaches is {needs}, in the column {speed} km/h.",
        has=has,
        needs=needs,
        speed=speed,
    )
    return look.end("ok", step, speed, (row, column), faster)


def required_bromstal(
    book: Book,
    *,
    speed: Number,
    gradient: Number,
    rise: Number = None,
    group: str = "",
    table: str | None = None,
    language: Language = ENGLISH,
) -> Answer:
    """The bromstal that a speed needs. A speed between two columns takes the higher."""
    _ = Words(language)
    wanted = read_number(speed, "speed", "speed", _)
    begun = _begin(book, gradient, rise, group, table, _)
    if isinstance(begun, Answer):
        return begun
    look, row, climb = begun
    limit = _group_limit(look, group, _)
    if limit is not None and wanted > limit:
        return look.end("not_allowed", _("{speed} km/h is more than that.", speed=wanted))
    column = _at_least(look.data.speeds, wanted)
    if column is None:
        return look.end("outside_table", _("The table has no column for {speed} km/h.", speed=wanted))
    heading, needs = look.data.speeds[column], look.data.cells[row][column]
    if heading != wanted:
        look.steps.append(_("There is no column {value}; the next higher is {found}.", value=wanted, found=heading))
    if needs is None:
        return look.end(
            "outside_table", _("The cell in the column {column} is empty.", column=heading), None, (row, column)
        )
    step = _("The column {speed} km/h gives {needs}.", speed=heading, needs=needs)
    if climb is not None and climb[0] > needs:
        look.steps.append(step)
        return look.end("ok", _("The rise needs more, so {needs} holds.", needs=climb[0]), *climb)
    return look.end("ok", step, needs, (row, column))


def rising_speed(book: Book) -> int | None:
    return next((data.rising_speed for _table, data in book.tables_of(VehicleBrakes) if data.rising_speed), None)


def _at_least(heads: Sequence[int | Decimal], value: int | Decimal) -> int | None:
    return next((at for at, head in enumerate(heads) if head >= value), None)


def _begin(
    book: Book, gradient: Number, rise: Number, group: str, table: str | None, _: Words
) -> Answer | tuple[_Look, int, tuple[int, tuple[int, int]] | None]:
    """The gradient's row, and what the rise needs with its cell; or the answer, if the table ends before that."""
    fall = read_number(gradient, "gradient", "gradient", _)
    climb = read_number(rise, "rise", "gradient", _) if is_given(rise) else None
    look = start(book, BromstalTable, table, _)
    if look is None:
        return no_table(_)
    if refusal := wrong_group(look, group, _):
        return refusal
    data, rule = look.data, rising_speed(book)
    row = _at_least(data.gradients, fall)
    if row is None:
        return look.no_row(fall, _)
    found = data.gradients[row]
    look.steps.append(_("Table {table}: {fall} ‰ takes the row {row} ‰.", table=look.label, fall=fall, row=found))
    if climb and not rule:
        look.steps.append(_("The book has no rule for rising gradients."))
    if not climb or not rule:
        return look, row, None
    up, column = _at_least(data.gradients, climb), _at_least(data.speeds, rule)
    needs = None if up is None or column is None else data.cells[up][column]
    if up is None or column is None or needs is None:
        return look.end("outside_table", _("The table has no figure for a rise of {rise} ‰.", rise=climb))
    look.steps.append(
        _(
            "A rise of {rise} ‰ needs at least {needs}, as for {speed} km/h in the row {row} ‰.",
            rise=climb,
            needs=needs,
            speed=rule,
            row=data.gradients[up],
        )
    )
    return look, row, (needs, (up, column))


def _group_limit(look: _Look, group: str, _: Words) -> int | None:
    for name, limit in look.data.group_limits.items():
        if name.upper() == group.upper():
            look.steps.append(_("Brake group {group} may run at {speed} km/h at most.", group=name, speed=limit))
            return limit
    if not group and (limits := look.data.group_limits):
        step = _(
            "No brake group is given. These have a limit of their own, from {speed} km/h: {groups}.",
            speed=min(limits.values()),
            groups=", ".join(limits),
        )
        look.steps.append(step)
    return None
