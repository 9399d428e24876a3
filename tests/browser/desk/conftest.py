import logging
from threading import Thread

import pytest
from werkzeug.serving import make_server

from desk_browser import Screen
from desk_staff import Railway, make_quick

SCREENS = {"phone by night": (390, 844, "dark"), "laptop by day": (1366, 768, "light")}


@pytest.fixture
def railway(tmp_path, monkeypatch):
    make_quick(monkeypatch)
    found = Railway(tmp_path)
    yield found
    found.desk.close()


@pytest.fixture(params=SCREENS)
def screen(request, page, railway):
    width, height, scheme = SCREENS[request.param]
    page.set_viewport_size({"width": width, "height": height})
    page.emulate_media(color_scheme=scheme)
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server("127.0.0.1", 0, railway.wsgi, threaded=True)
    Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    yield Screen(page, f"http://127.0.0.1:{server.server_port}/_desk/")
    server.shutdown()
    server.server_close()
