"""linjebok desk"""

import signal
import sqlite3
import sys
from contextlib import closing
from itertools import permutations
from pathlib import Path

import click
from filelock import Timeout

from linjebok.commands.desk_options import content_option, data_option
from linjebok.commands.options import site_address
from linjebok.commands.serve import address_of, announce, listening
from linjebok.desk.access import PREFIX
from linjebok.desk.app import SERVER_OPTIONS, create_app, with_site
from linjebok.desk.context import Desk
from linjebok.desk.errors import RefusedError
from linjebok.desk.settings import Settings
from linjebok.desk.store.database import DatabaseError
from linjebok.publish.output import OutputError
from linjebok.serve.server import run


@click.command("desk")
@content_option
@data_option
@click.option(
    "--out", type=click.Path(path_type=Path), metavar="DIR", help="The site's folder.  [default: site in --data]"
)
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free port.")
@click.option("--base-url", metavar="URL", callback=site_address, help="The site's public address.")
def command(content: Path, data: Path, out: Path | None, host: str, port: int, base_url: str | None) -> None:
    """Serve the site, and under /_desk/ the desk where staff change it."""
    settings = Settings(content.absolute(), data.absolute(), (out or data / "site").absolute(), base_url)
    _keep_apart(settings)
    content.mkdir(parents=True, exist_ok=True)
    # Waitress lets the requests that are under way finish on SystemExit.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with listening(host, port) as claimed, closing(_open(settings)) as desk:
        app = create_app(desk)
        _publish_folders(desk)
        own = (base_url or address_of(claimed)).rstrip("/") + PREFIX

        def ready() -> None:
            announce(claimed, "Serving the site")
            click.echo(f"The desk is at {own}/")
            if not any(one.role == "admin" for one in desk.accounts.all()):
                link = f"{own}/valkommen/{desk.accounts.new_link(None)}"
                click.echo(f"Make the first admin with this link, which works once: {link}")

        run(with_site(app), claimed, ready, **SERVER_OPTIONS)


def _publish_folders(desk: Desk) -> None:
    """On a full disk the old site is still served."""
    try:
        faults = desk.publisher.start()
    except OutputError as error:
        raise click.BadParameter(str(error), param_hint="--out") from error
    except (RefusedError, OSError, sqlite3.OperationalError) as error:
        cause = "the build was cut short" if isinstance(error, RefusedError) else str(error)
        if not (desk.settings.out / "index.html").exists():
            raise click.ClickException(f"the site could not be built: {cause}") from error
        click.echo(f"The site stays as it was, since it could not be built: {cause}", err=True)
        return
    for fault in faults:
        click.echo(f"{fault}\nThe site keeps what it had of this book until that is mended.", err=True)


def _open(settings: Settings) -> Desk:
    try:
        return Desk(settings)
    except Timeout as error:
        raise click.BadParameter(
            f"another desk is using {settings.data}; stop it first", param_hint="--data"
        ) from error
    except DatabaseError as error:
        raise click.BadParameter(str(error), param_hint="--data") from error


def _keep_apart(settings: Settings) -> None:
    """Accounts or drafts inside the site or a book would be published."""
    folders = {"--content": settings.content, "--data": settings.data, "--out": settings.out}
    for (name, inner), (other, outer) in permutations(folders.items(), 2):
        if inner.resolve().is_relative_to(outer.resolve()) and (name, other) != ("--out", "--data"):
            raise click.BadParameter(f"{inner} lies within {other}; choose a folder outside it", param_hint=name)
