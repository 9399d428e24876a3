"""linjebok diff"""

import json
from pathlib import Path

import click

from linjebok.commands.options import BookFolder, json_option
from linjebok.diff import diff
from linjebok.diff.wording import change_sentence
from linjebok.language import Language
from linjebok.library import load_book

_FIELDS = ("area", "action", "where", "towards", "old", "new", "target", "anchor", "lowered")


@click.command("diff")
@click.argument("old", type=BookFolder())
@click.argument("new", type=BookFolder())
@json_option
def command(old: Path, new: Path, as_json: bool) -> None:
    """Tell what changed from the edition OLD to NEW, lowered speeds first."""
    before, after = load_book(old), load_book(new)
    english = Language("en")
    changes = [
        {**{name: getattr(change, name) for name in _FIELDS}, "text": change_sentence(change, english)}
        for change in diff(before, after)
    ]
    if as_json:
        result = {"old": before.edition, "new": after.edition, "changes": changes}
        click.echo(json.dumps(result, ensure_ascii=False, indent=2))
    else:
        click.echo("\n".join(change["text"] for change in changes) or "No changes.")
