"""linjebok build"""

import gc
from collections.abc import Callable
from pathlib import Path
from time import monotonic
from urllib.parse import urlsplit

import click

from linjebok.commands.options import BookFolder, lang_option
from linjebok.language import Language
from linjebok.locations import CONTENT
from linjebok.publish.build import build
from linjebok.publish.output import OutputError

# A longer address makes a QR code too dense to read from a screen.
_LONGEST_ADDRESS = 500


def _address(_context: click.Context, _parameter: click.Parameter, value: str | None) -> str | None:
    if value is None:
        return None
    try:
        parts = urlsplit(value)
        sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        sound = False
    if not sound or len(value) > _LONGEST_ADDRESS or any(letter in "?#" or letter.isspace() for letter in value):
        raise click.BadParameter(f"{value} is not the address of a site, such as https://example.org/linjebok/")
    return value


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
        click.option("--no-pdf", is_flag=True, help="Leave out the PDFs, which take most of the time."),
        lang_option,
        click.option(
            "--base-url", metavar="URL", callback=_address, help="The site's public address, for the kiosk's QR code."
        ),
    )
    for option in reversed(options):
        function = option(function)
    return function


def collect_seldom() -> None:
    """A book is many small objects that all live on, so looking for garbage among them mostly wastes time."""
    gc.set_threshold(50_000)


def build_and_tell(content: Path, out: Path, no_pdf: bool, lang: str, base_url: str | None) -> None:
    start = monotonic()
    try:
        built = build(content, out, Language(lang), base_url, with_pdfs=not no_pdf)
    except OutputError as error:
        raise click.BadParameter(str(error), param_hint="--out") from error
    counts = {"book": built.books, "page": built.pages, "PDF": built.pdfs}
    made = ", ".join(f"{count} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items() if count)
    click.echo(f"Built {out} in {monotonic() - start:.1f} s: {made}.")


@click.command("build")
@site_options
def command(content: Path, out: Path, no_pdf: bool, lang: str, base_url: str | None) -> None:
    """Build the site. The last one stays as it is until the new one is whole."""
    collect_seldom()
    build_and_tell(content, out, no_pdf, lang, base_url)
