"""Readers at a desk, and a phone that speaks to it as the app does."""

import csv
import io
import json
import re
import secrets
import time

from werkzeug.test import Client


def add_reader(admin, name, **fields):
    """Gives the reader's page."""
    page = admin.get("lasare").submit("Lägg till läsaren", namn=name, **fields)
    assert page.status == 200, page.text
    return page


def link_of(page):
    return re.search(r'href="([^"]+)" data-invite', page.html)[1]


def code_of(page):
    return re.search(r"data-code>([^<]+)", page.html)[1]


def sheet(page):
    """A download's rows, by the header's titles."""
    return list(csv.DictReader(io.StringIO(page.response.data.decode("utf-8-sig"), newline=""), delimiter=";"))


def missing(page):
    """The lines of Vilka saknas."""
    rows = re.findall(r"(?s)<li>(.*?)</li>", re.search(r'(?s)<ul class="entries people">.*?</ul>', page.html)[0])
    return [" ".join(re.sub(r"<[^>]*>", " ", row).split()) for row in rows]


def holdings(railway, book="provbanan"):
    """What a phone that updates now would hold, the editions first."""
    editions = json.loads((railway.site / book / "speed-list.json").read_bytes())
    found = [("edition", one["name"], one["hash"]) for one in editions]
    found += [("entry", one["id"], one["hash"]) for one in railway.entries(book)]
    return [{"book": book, "kind": kind, "id": name, "hash": digest} for kind, name, digest in found]


def now():
    return int(time.time() * 1000)


class Phone:
    def __init__(self, railway):
        self.client, self.token = Client(lambda *request: railway.wsgi(*request)), secrets.token_hex(16)

    def say(self, action, address="127.0.0.1", **message):
        sent = {"token": self.token} | message
        return self.client.post(f"/_desk/app/{action}", json=sent, environ_base={"REMOTE_ADDR": address})

    def open(self, link, **more):
        return self.say("koppla", link=link.partition("#")[2], **more)

    def tied(self, page):
        assert self.open(link_of(page)).status_code == 200
        return self

    def contact(self, **message):
        answer = self.say("kontakt", **message)
        assert answer.status_code == 200, answer.text
        return answer.json

    def receive(self, *held, **facts):
        return self.contact(receipts=[one | {"reached": now()} | facts for one in held])["receipts"]

    def read(self, *held, **facts):
        return self.receive(*held, **{"read": now()} | facts)

    def report(self, text, **fields):
        spot = {"book": "provbanan", "edition": "1", "route": "Ekeryd → Granvik", "km": "17.300", "subject": "Hatavla"}
        report = spot | {"token": secrets.token_hex(16), "text": text, "written": now()} | fields
        return report, self.contact(reports=[report])["reports"]
