"""A desk on a copy of a book, and staff who use it through its forms."""

import io
import json
import re
import shutil
from html import unescape
from html.parser import HTMLParser
from pathlib import Path
from zipfile import ZipFile

import pytest
from pypdf import PdfReader
from werkzeug.security import generate_password_hash
from werkzeug.test import Client

from linjebok.desk.app import create_app, with_site
from linjebok.desk.context import Desk
from linjebok.desk.publishing import child
from linjebok.desk.settings import Settings
from linjebok.desk.store import accounts

PROVBANAN = Path(__file__).parent / "books" / "provbanan"
PASSWORD = "rälsbrott i natt"
STAFF = {"Jour": "duty", "Red": "editor", "Chef": "admin"}
UP, DOWN = "ekeryd-granvik", "granvik-ekeryd"


def make_quick(monkeypatch):
    """Heavy work is done in this process, and a password is hashed cheaply."""
    monkeypatch.setattr(child, "run", lambda function, *arguments: function(*arguments))
    monkeypatch.setattr(
        accounts, "generate_password_hash", lambda word: generate_password_hash(word, "pbkdf2:sha256:1")
    )


class Railway:
    """`root` gets `content`, with Provbanan unless it is there already, and `data`."""

    def __init__(self, root, staff=STAFF):
        self.root, self.content, self.data = root, root / "content", root / "data"
        self.book, self.site = self.content / "provbanan", self.data / "site"
        if not self.content.exists():
            shutil.copytree(PROVBANAN, self.book)
        self.start()
        for name, role in staff.items():
            self.desk.accounts.named(name) or self.desk.accounts.add(name, role, PASSWORD, "")

    def start(self):
        self.desk = Desk(Settings(self.content, self.data, self.site))
        self.app = create_app(self.desk)
        self.app.config["PROPAGATE_EXCEPTIONS"] = True
        self.faults = self.desk.publisher.start()
        self.wsgi = with_site(self.app)

    def restart(self):
        self.desk.close()
        self.start()

    def visitor(self):
        return Visitor(self)

    def signed_in(self, name):
        visitor = Visitor(self)
        assert visitor.sign_in(name).status == 200
        return visitor

    def entries(self, base="provbanan"):
        """What phones get."""
        return json.loads((self.site / base / "bulletin.json").read_bytes())["entries"]

    def listing(self, base="provbanan", route=UP):
        return (self.site / base / "linje" / route / "index.html").read_text(encoding="utf-8")

    def actions(self):
        return [event.action for event in reversed(self.desk.log.page(None, None, 999)) if event.book]


class Visitor:
    def __init__(self, railway):
        self.client = Client(lambda *request: railway.wsgi(*request))

    def get(self, path, **options):
        return self.open("GET", path, **options)

    def open(self, method, path, **options):
        address = path if path.startswith("/") else f"/_desk/{path}"
        wrapper = {"wsgi.file_wrapper": lambda file, *_: [file.read(), file.close()][:1]}
        return Page(
            self,
            self.client.open(
                address,
                method=method,
                follow_redirects=True,
                environ_base=wrapper | options.pop("environ", {}),
                **options,
            ),
        )

    def sign_in(self, name, password=PASSWORD, **options):
        return self.get("logga-in").submit("Logga in", options, namn=name, losenord=password)

    def preview(self, kind="nedsattning", book="provbanan", **fields):
        usual = {"fran": "12", "till": "13", "sth": "20", "orsak": "Rälsbrott"} if kind == "nedsattning" else {}
        return self.get(f"{book}/{kind}/ny").submit("Visa som föraren", **usual | fields)

    def issue(self, *arguments, **fields):
        done = self.preview(*arguments, **fields).publish()
        assert "Ute på webbplatsen" in done.text, done.text
        return done

    def upload(self, kind, files, **fields):
        """`files` has each one's content by its name."""
        sent = [(io.BytesIO(data.encode() if isinstance(data, str) else data), name) for name, data in files.items()]
        token = self.get("konto").forms[0]["fields"]["csrf_token"]
        path = "ny-bok" if kind == "ny-bok" else f"provbanan/{kind}/ladda-upp"
        return self.open("POST", path, data={"csrf_token": token, "filer": sent, **fields})


class Page(HTMLParser):
    """`text` is what the page says. Each of `forms` has the fields that a browser would send untouched."""

    def __init__(self, visitor, response):
        super().__init__()
        self.visitor, self.response, self.status = visitor, response, response.status_code
        self.path = response.request.script_root + response.request.full_path.removesuffix("?")
        self.html = response.text if response.mimetype == "text/html" else ""
        self.text = " ".join(unescape(re.sub(r"(?s)<template.*?</template>|<[^>]*>", " ", self.html)).split())
        self.forms, self._select, self._button = [], None, None
        self.feed("" if "data-root=" in self.html else self.html)

    def handle_starttag(self, tag, attributes):
        own = dict(attributes)
        if tag == "form":
            self.forms.append({"action": own.get("action", self.path), "fields": {}, "buttons": [], "ticks": {}})
        elif tag == "input" and own.get("type") in ("radio", "checkbox") and "checked" not in own:
            self.forms[-1]["ticks"][own["name"]] = own["value"]
        elif tag == "input" and own.get("type") != "file":
            self.forms[-1]["fields"][own["name"]] = own.get("value") or ""
        elif tag == "select":
            self._select = own.get("name")
        elif tag == "option" and self._select and ("selected" in own or self._select not in self.forms[-1]["fields"]):
            self.forms[-1]["fields"][self._select] = own.get("value", "")
        elif tag == "button":
            self._button = {own["name"]: own["value"]} if "name" in own else {}

    def handle_data(self, data):
        if self._button is not None:
            self.forms[-1]["buttons"].append((data, self._button))
            self._button = None

    def handle_endtag(self, tag):
        self._select = None if tag == "select" else self._select

    def submit(self, label, options=None, **fields):
        """Taps the first button whose text starts with `label`."""
        found = [(form, sent) for form in self.forms for text, sent in form["buttons"] if text.startswith(label)]
        assert found, f"no button {label!r} in: {self.text}"
        form, sent = found[0]
        return self.visitor.open("POST", form["action"], data=form["fields"] | sent | fields, **options or {})

    def publish(self):
        """Answers yes to any question."""
        return self.submit("Publicera", **self.forms[-1]["ticks"])

    def link(self, text):
        found = re.search(rf'href="([^"]*)"[^>]*>(?:<span>)?{re.escape(text)}', self.html)
        assert found, f"no link {text!r} in: {self.text}"
        return unescape(found[1])

    def follow(self, text):
        return self.visitor.get(self.link(text))


def pdf_text(page):
    assert page.response.mimetype == "application/pdf", page.text
    return " ".join(" ".join(one.extract_text() for one in PdfReader(io.BytesIO(page.response.data)).pages).split())


def zipped(files):
    data = io.BytesIO()
    with ZipFile(data, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def files_of(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def with_speed(speed, route=UP):
    """Provbanan's listing, with another speed than 50 or 60 at the short sight line."""
    text = (PROVBANAN / "routes" / f"{route}.csv").read_text(encoding="utf-8")
    return {f"{route}.csv": re.sub(r",[56]0,hatavla", f",{speed},hatavla", text)}


def started_in(root, prepare=lambda railway: None):
    """The folders of a desk that has published Provbanan, so that each test's start builds nothing."""
    with pytest.MonkeyPatch.context() as monkeypatch:
        make_quick(monkeypatch)
        first = Railway(root)
        prepare(first)
        first.desk.close()
    return root
