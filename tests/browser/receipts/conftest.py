"""A desk on loopback that can be stopped, and a phone that stores the site."""

import io
import logging
import shutil
from threading import Thread

import pytest
from werkzeug.serving import make_server

from browser.receipts.driver import tie
from desk_readers import add_reader, link_of
from desk_staff import Railway, make_quick, started_in


@pytest.fixture
def browser_context_args(browser_context_args):
    return {**browser_context_args, "service_workers": "allow"}


@pytest.fixture(scope="session")
def first_start(tmp_path_factory):
    """The folders of a desk that has published Provbanan with one restriction."""
    return started_in(tmp_path_factory.mktemp("started"), lambda railway: railway.signed_in("Jour").issue())


@pytest.fixture
def railway(first_start, tmp_path, monkeypatch):
    make_quick(monkeypatch)
    found = Railway(shutil.copytree(first_start, tmp_path / "railway"))
    yield found
    found.desk.close()


class Server:
    """`heard` has all that phones have sent to the desk. With `desk` set, that app answers in the desk's place."""

    def __init__(self, railway):
        self.railway, self.port, self.heard, self.desk = railway, 0, [], None
        logging.getLogger("werkzeug").setLevel(logging.ERROR)
        self.start()
        self.url = f"http://127.0.0.1:{self.port}/"

    def start(self):
        self._server = make_server("127.0.0.1", self.port, self._answer, threaded=True)
        self.port = self._server.server_port
        Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()

    def _answer(self, environ, start_response):
        environ["wsgi.file_wrapper"] = lambda file, *_: [file.read(), file.close()][:1]
        if not environ["PATH_INFO"].startswith("/_desk/app/"):
            return self.railway.wsgi(environ, start_response)
        self.heard.append((environ["HTTP_REFERER"], environ["wsgi.input"].read(int(environ["CONTENT_LENGTH"]))))
        environ["wsgi.input"] = io.BytesIO(self.heard[-1][1])
        return (self.desk or self.railway.wsgi)(environ, start_response)


@pytest.fixture
def server(railway):
    found = Server(railway)
    yield found
    found.stop()


@pytest.fixture
def admin(railway):
    return railway.signed_in("Chef")


@pytest.fixture
def invite(admin, server):
    """Adds a reader, and gives their link."""
    return lambda name, **fields: link_of(add_reader(admin, name, **fields)).replace("http://localhost/", server.url)


@pytest.fixture
def phone(page, invite):
    """It is tied to Förare 1, has stored the site, and shows Mina kvittenser."""
    return tie(page, invite("Förare 1"))
