"""Runs a WSGI app on waitress, with room for a depot's worth of phones at once."""

import logging
import socket
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from wsgiref.types import WSGIApplication

from waitress.channel import HTTPChannel
from waitress.server import BaseWSGIServer, create_server

# A browser opens up to six connections, and each may have a file open.
_CONNECTIONS = 2000
_WINDOWS_CONNECTIONS = 500
# Waitress goes through every open connection at each turn.
_FEW_CONNECTIONS = 50
# After these a phone says nothing for half a minute.
_LAST_WORDS = ("/version.json", "/_desk/app/kontakt")


class _Connection(HTTPChannel):
    def service(self) -> None:
        """In a crowd, a connection is closed after its answer. Idle ones would otherwise keep everyone else out."""
        request: Any = self.requests[0]
        is_last = not request.error and request.path.endswith(_LAST_WORDS)
        if _open_connections(self.server) > (_FEW_CONNECTIONS if is_last else self.adj.connection_limit // 2):
            request.headers["CONNECTION"] = "close"
        super().service()

    def writable(self) -> bool:
        """Waits for a thread that is sending. Waitress would spin instead, and in a crowd that starves the thread."""
        if not super().writable():
            return False
        with self.outbuf_lock:
            return bool(super().writable())


def _open_connections(server: BaseWSGIServer) -> int:
    # The type stubs take this dictionary for one channel.
    return len(server.active_channels)  # type: ignore[arg-type]


def _accept_all(server: BaseWSGIServer) -> None:
    """Waitress takes one new connection at each turn, so in a crowd a new phone would wait for all the others."""
    accept_one = server.handle_accept

    def accept_all() -> None:
        for count in range(_open_connections(server), server.adj.connection_limit):
            accept_one()
            if _open_connections(server) == count:
                break

    server.handle_accept = accept_all  # type: ignore[method-assign]


def claim_port(host: str, port: int) -> socket.socket:
    """Raises OSError if it is taken. Nothing is accepted until `run`."""
    addresses = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    family, kind, _, _, address = min(addresses, key=lambda found: found[0] != socket.AF_INET)
    claimed = socket.socket(family, kind)
    try:
        # On Windows the option would let two servers share the port.
        if sys.platform != "win32":
            claimed.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        claimed.bind(address)
    except OSError:
        claimed.close()
        raise
    return claimed


def run(app: WSGIApplication, claimed: socket.socket, on_ready: Callable[[], None], **options: Any) -> None:
    """Returns on Ctrl-C. `options` are waitress's."""
    # Requests that wait their turn are no fault.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        app, sockets=[claimed], connection_limit=_connections(), asyncore_use_poll=True, backlog=_CONNECTIONS, **options
    )
    assert isinstance(server, BaseWSGIServer)
    server.channel_class = _Connection
    _accept_all(server)
    on_ready()
    server.run()


def _connections() -> int:
    if sys.platform == "win32":
        return _WINDOWS_CONNECTIONS
    import resource

    wanted = 3 * _CONNECTIONS
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < wanted:
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (min(wanted, hard) if hard >= 0 else wanted, hard))
        wanted = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
    return wanted // 3
