"""linjebok import"""

from pathlib import Path

import click

from linjebok.commands.new_folder import refuse_unless_free, say_next_steps
from linjebok.importer import import_book
from linjebok.importer.output.report import counted


@click.command("import")
@click.argument(
    "files", metavar="FILE...", nargs=-1, required=True, type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
@click.option(
    "--out",
    metavar="DIR",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The book's folder, new or empty.",
)
def command(files: tuple[Path, ...], out: Path) -> None:
    """Make a book from a PDF, a Word file, a workbook or text."""
    refuse_unless_free(out, "--out")
    report = import_book(list(files), out)
    click.echo(report.text(whole=False))
    for error in report.errors:
        click.echo(f"{out / error.source.path}:{error.source.line}: {error.message}", err=True)
    warnings = len(report.problems) - len(report.errors)
    errors = f"{counted(len(report.errors), 'error')} and " if report.errors else ""
    click.echo(f"Wrote the book to {out}, where check finds {errors}{counted(warnings, 'warning')}.")
    click.echo("It is marked as not for operational use until book.toml says that its status is official.")
    say_next_steps(out)
    if report.errors:
        raise SystemExit(1)
