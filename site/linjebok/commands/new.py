"""linjebok new"""

from pathlib import Path

import click

from linjebok.commands.new_folder import refuse_unless_free, say_next_steps
from linjebok.editing.new import new_book


@click.command("new")
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option("--empty", is_flag=True, help="Write the least that builds, with no sample to clear out.")
@click.option("--main-line", is_flag=True, help="Write a main line: categories, two tracks, gradients and ETCS.")
def command(folder: Path, empty: bool, main_line: bool = False) -> None:
    """Write a small sample book into DIR, to edit into your own."""
    if empty and main_line:
        raise click.UsageError("--empty and --main-line write different books; give one of them")
    refuse_unless_free(folder, "DIR")
    new_book(folder, "empty" if empty else "main-line" if main_line else "sample")
    written = "an empty book" if empty else f"the sample book {'Exempelbanan' if main_line else 'Provbanan'}"
    click.echo(f"Wrote {written} to {folder}. Start with {folder / 'book.toml'}.")
    say_next_steps(folder)
