"""linjebok build"""

from collections.abc import Callable
from pathlib import Path
from time import monotonic

import click

from linjebok.commands.options import BookFolder, lang_option, site_address
from linjebok.language import Language
from linjebok.locations import CONTENT
from linjebok.publish.build import Options, build
from linjebok.publish.output import OutputError


def site_options(function: Callable[..., None]) -> Callable[..., None]:
    """What `build` and `serve` share."""
    options = (
        click.option(
            "--content",
            type=BookFolder(),
            default=CONTENT,
            metavar="DIR",
            help="A book, a folder of books or a bundled book's id.  [default: the bundled books]",
        ),
        click.option(
            "--out",
            type=click.Path(path_type=Path),
            default="public",
            show_default=True,
            metavar="DIR",
            help="The site's folder.",
        ),
        click.option(
            "--no-pdf",
            is_flag=True,
            help="Leave out the PDFs, which take most of the time. Those of the last build go.",
        ),
        click.option("--fresh", is_flag=True, help="Reuse nothing from an earlier build."),
        lang_option,
        click.option(
            "--base-url",
            metavar="URL",
            callback=site_address,
            help="The site's public address, for the kiosk's QR code.",
        ),
    )
    for option in reversed(options):
        function = option(function)
    return function


def build_and_tell(content: Path, out: Path, options: Options) -> None:
    start = monotonic()
    try:
        built = build(content, out, options)
    except OutputError as error:
        raise click.BadParameter(str(error), param_hint="--out") from error
    for warning in built.warnings:
        click.echo(str(warning), err=True)
    counts = {"book": built.books, "page": built.pages, "PDF": built.pdfs}
    made = ", ".join(f"{count} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items() if count)
    click.echo(f"Built {out} in {monotonic() - start:.1f} s: {made}.{' Nothing had changed.' * built.unchanged}")
    for line in built.changes:
        click.echo(line)


@click.command("build")
@site_options
@click.option("--no-compress", is_flag=True, help="Leave out the .br and .gz files, for a host that compresses.")
def command(
    content: Path, out: Path, no_pdf: bool, lang: str, base_url: str | None, fresh: bool, no_compress: bool
) -> None:
    """Build the site. The last one stays as it is until the new one is whole."""
    build_and_tell(content, out, Options(Language(lang), base_url, not no_pdf, not no_compress, fresh))
