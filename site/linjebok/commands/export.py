"""linjebok export"""

import json
from pathlib import Path

import click

from linjebok.commands.options import BookFolder
from linjebok.export import export
from linjebok.library import load_book


@click.command("export")
@click.argument("book", type=BookFolder())
def command(book: Path) -> None:
    """Print BOOK as JSON, as docs/export.schema.json describes it."""
    loaded = load_book(book)
    click.echo(json.dumps(export(loaded), ensure_ascii=False, indent=2, default=str))
    if loaded.draft:
        others = f" For an approved one, give {Path(loaded.earlier[-1].source.path).parent}." if loaded.earlier else ""
        click.echo(f"Edition {loaded.edition} is a draft.{others}", err=True)
