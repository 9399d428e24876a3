"""linjebok brake"""

import json
from collections.abc import Callable
from inspect import Parameter, signature
from pathlib import Path

import click

from linjebok import brakes
from linjebok.commands.options import BookFolder, json_option
from linjebok.library import load_book

_Lookup = Callable[..., brakes.Answer]

# Each question's look-ups, with the unit of the answer. The options given tell which one is meant.
_QUESTIONS: dict[str, tuple[tuple[_Lookup, str], ...]] = {
    "percent": ((brakes.brake_percent, "%"), (brakes.axle_percent, "%")),
    "speed": ((brakes.speed_by_percent, "km/h"), (brakes.speed_by_bromstal, "km/h")),
    "bromstal": ((brakes.train_bromstal, ""), (brakes.required_bromstal, "")),
    "force": ((brakes.required_force, "t"),),
    "weight": ((brakes.allowed_weight, "t"),),
}
_OUTCOMES = {
    "not_allowed": "Not allowed",
    "does_not_occur": "Does not occur",
    "by_management": "Set by management",
    "outside_table": "Outside the table",
}


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _options(lookup: _Lookup) -> tuple[list[str], list[str]]:
    """The names that it requires, and those that it also takes."""
    named = [one for one in signature(lookup).parameters.values() if one.name not in ("book", "language")]
    required = [one.name for one in named if one.default is Parameter.empty]
    return required, [one.name for one in named if one.name not in required]


def _usage(question: str) -> list[str]:
    forms = (_options(lookup) for lookup, _ in _QUESTIONS[question])
    return [
        " ".join((question, *map(_flag, required), *(f"[{_flag(name)}]" for name in optional)))
        for required, optional in forms
    ]


def _choose(question: str, given: set[str]) -> tuple[_Lookup, str]:
    for lookup, unit in _QUESTIONS[question]:
        required, optional = _options(lookup)
        if set(required) <= given <= {*required, *optional}:
            return lookup, unit
    raise click.UsageError(f"ask it as: {', or as: '.join(_usage(question))}")


@click.command(
    "brake", epilog="\b\nQuestions:\n" + "\n".join(f"  {form}" for one in _QUESTIONS for form in _usage(one))
)
@click.argument("book", type=BookFolder())
@click.argument("question", type=click.Choice(list(_QUESTIONS)), metavar="QUESTION")
@click.option("--weight", metavar="TONNES", help="Train weight for percent; otherwise wagon weight.")
@click.option("--brake-weight", metavar="TONNES", help="Bromsvikt.")
@click.option("--percent", metavar="NUMBER", help="Bromsprocent.")
@click.option("--length", metavar="METRES", help="Train length.")
@click.option("--ep", is_flag=True, help="The train has EP brake.")
@click.option("--group", help="Brake group, such as P or II.")
@click.option("--bromstal", metavar="NUMBER", help="Bromstal; for a table in axles, the percentage of axles.")
@click.option("--force", metavar="TONNES", help="Brake force.")
@click.option("--speed", metavar="KM/H", help="The speed wanted.")
@click.option("--gradient", metavar="PERMILLE", help="Falling gradient.")
@click.option("--rise", metavar="PERMILLE", help="Rising gradient, for a book with a rule for it.")
@click.option("--braked-axles", metavar="NUMBER", help="Bromsaxlar.")
@click.option("--loaded-axles", metavar="NUMBER", help="Lastaxlar.")
@click.option("--table", help="A table's name or label, where the book has several.")
@json_option
def command(book: Path, question: str, as_json: bool, **options: str | bool | None) -> None:
    """Answer QUESTION from the brake tables of BOOK, and show the look-up."""
    given = {name: value for name, value in options.items() if value is not None and value is not False}
    lookup, unit = _choose(question, set(given))
    try:
        answer = lookup(load_book(book, drafts=False), **given)
    except brakes.BadInput as error:
        raise click.BadParameter(str(error), param_hint=_flag(error.field)) from error
    if as_json:
        click.echo(
            json.dumps({"outcome": answer.outcome, "value": answer.value, "why": answer.why}, ensure_ascii=False)
        )
        return
    click.echo(_OUTCOMES.get(answer.outcome) or f"{answer.value} {unit}".strip())
    for step in answer.steps:
        click.echo(f"  {step}")
    if answer.faster:
        click.echo(f"  {answer.faster.speed} km/h needs {answer.faster.needs}.")
