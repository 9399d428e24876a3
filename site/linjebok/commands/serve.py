"""linjebok serve"""

import errno
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from ipaddress import ip_address
from pathlib import Path
from threading import Event, Thread
from time import strftime

import click

from linjebok.commands.build import build_and_tell, site_options
from linjebok.language import Language
from linjebok.publish.build import Options
from linjebok.serve.host import Host
from linjebok.serve.preview import Preview
from linjebok.serve.server import claim_port, run
from linjebok.web.site import Site


@click.command("serve")
@site_options
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free port.")
@click.option("--watch", is_flag=True, help="Preview: reload the page on every save. Writes and stores nothing.")
def command(
    content: Path,
    out: Path,
    no_pdf: bool,
    lang: str,
    base_url: str | None,
    fresh: bool,
    host: str,
    port: int,
    watch: bool,
) -> None:
    """Build the site and serve it until Ctrl-C."""
    with listening(host, port) as claimed:
        if watch:
            with _preview(content, Site((), Language(lang), base_url)) as preview:
                run(preview, claimed, lambda: announce(claimed, f"Previewing {content}"))
        else:
            build_and_tell(content, out, Options(Language(lang), base_url, not no_pdf, fresh=fresh))
            run(Host(out), claimed, lambda: announce(claimed, f"Serving {out}"))


@contextmanager
def listening(host: str, port: int) -> Iterator[socket.socket]:
    """Taken before the build, so that no one waits for a site that cannot be served."""
    in_use = click.BadParameter(f"port {port} is in use; stop the other server or give another", param_hint="--port")
    try:
        claimed = claim_port(host, port)
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise in_use from error
        cause = getattr(error, "strerror", None) or "that is not a host's name"
        raise click.UsageError(f"cannot listen on {host}, port {port}: {cause}; check --host and --port") from error
    with claimed:
        try:
            yield claimed
        except OSError as error:
            # Another server may have begun to listen during the build.
            if error.errno == errno.EADDRINUSE:
                raise in_use from error
            raise


@contextmanager
def _preview(content: Path, site: Site) -> Iterator[Preview]:
    preview = Preview(content, site)
    stop, has_read = Event(), Event()

    def tell() -> None:
        click.echo(preview.faults or f"{strftime('%H:%M:%S')} Read {content}: no errors.", err=bool(preview.faults))
        has_read.set()

    watcher = Thread(target=preview.follow, args=(tell, stop))
    watcher.start()
    try:
        while not has_read.wait(0.1):
            if not watcher.is_alive():
                raise click.UsageError(f"cannot watch {content}")
        yield preview
    finally:
        stop.set()
        watcher.join()


def address_of(claimed: socket.socket) -> str:
    host, port = claimed.getsockname()[:2]
    address = ip_address(host)
    name = "localhost" if address.is_unspecified else f"[{host}]" if address.version == 6 else host
    return f"http://{name}:{port}/"


def announce(claimed: socket.socket, what: str) -> None:
    click.echo(f"{what} at {address_of(claimed)} (Ctrl-C stops)")
    if not ip_address(claimed.getsockname()[0]).is_loopback:
        click.echo("Other devices can read it, but they store it for offline use only over HTTPS.")
