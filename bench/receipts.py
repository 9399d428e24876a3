"""A desk with a year's receipts: how quick its lists are, and 5,000 phones at once while a restriction is published.

Each phone keeps a connection of its own, checks every 30 seconds, and gives one receipt within the same minute. It then
fetches the new restriction as the service worker does, and says that it has got it.
"""

import argparse
import asyncio
import json
import random
import re
import resource
import shutil
import sys
import tempfile
import time
from collections import Counter, defaultdict
from contextlib import closing
from html import unescape
from pathlib import Path
from statistics import median, quantiles
from typing import Any
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psutil

from bench.process import running
from linjebok.desk.context import Desk
from linjebok.desk.settings import Settings
from linjebok.desk.store.database import Database
from linjebok.desk.store.readers import Details
from linjebok.desk.store.reports import Fault
from linjebok.locations import CONTENT
from linjebok.publish.packs import INDEX, VERSION, part_name

BOOK = "inlandsbanan"
BETWEEN_CHECKS, MINUTE = 30, 60
# As the app: it gives up after this long, and makes contact at every tenth check.
PATIENCE, CHECKS_A_CONTACT = 15, 10
_STILL_IN_FORCE = 30
_FIELD = re.compile(r'<input [^>]*?name="(\w+)"[^>]*? value="([^"]*)"')
_PASSWORD = "only for the bench"


def token_of(phone: int) -> str:
    return f"{phone:032x}"


def fill_a_year(settings: Settings, phones: int, entries: int) -> None:
    """Every entry has reached every reader, and one in fifty is unread. There are as many fault reports as entries."""
    with closing(Desk(settings)) as desk, desk.database.transaction():
        desk.accounts.add("chef", "admin", _PASSWORD, "")
        start = int(time.time()) - 365 * 86400
        readers = [desk.readers.save(Details(f"Förare {phone}", str(phone))) for phone in range(phones)]
        for phone, reader in enumerate(readers):
            desk.readers.tie(reader, token_of(phone), False)
        desk.database.execute("UPDATE readers SET added = ?", start)
        for number in range(entries):
            at = start + number * 365 * 86400 // entries
            values = BOOK, f"old-{number}", f"{number:016x}", f"Nr {number}", at, at + 86400
            desk.database.execute("INSERT INTO items VALUES (NULL, ?, 'entry', ?, ?, ?, '', NULL, 0, ?, ?)", *values)
            fault = Fault(token_of(number), BOOK, "1", "", "Mora → Östersund", "300.000", "Vsi", "", "Fel km", at)
            desk.reports.add(readers[number % phones], fault)
        desk.database.execute(
            "UPDATE reports SET answer = 'Rättat', closed_by = 'chef', closed = arrived WHERE id % 20"
        )
        desk.database.execute(
            """INSERT INTO receipts SELECT items.id, readers.id, published + 20,
            iif((items.id + readers.id) % 50, published + 600, NULL),
            iif((items.id + readers.id) % 50, published + 601, NULL)
            FROM items CROSS JOIN readers ORDER BY items.id, readers.id"""
        )


class Admin:
    def __init__(self, port: int) -> None:
        self._desk, self._browser = (
            f"http://127.0.0.1:{port}/_desk/",
            build_opener(HTTPCookieProcessor, ProxyHandler({})),
        )
        self.send("logga-in", self.send("logga-in"), namn="chef", losenord=_PASSWORD)

    def send(self, path: str, page: str = "", **typed: str) -> str:
        """Gets a page, or sends the form on `page`."""
        fields = {key: unescape(value) for key, value in _FIELD.findall(page)} | typed
        with self._browser.open(self._desk + path, urlencode(fields).encode() if page else None, 600) as answer:
            return str(answer.read().decode())

    def issue(self, km: int) -> float:
        """Gives the seconds from the tap on Publicera to the page that says who is missing."""
        path = f"{BOOK}/nedsattning/ny"
        typed = {"rutt": "mora-ostersund", "fran": f"{km}", "till": f"{km},5", "sth": "20", "riktning": "bada"}
        preview, began = self.send(path, self.send(path), **typed), time.perf_counter()
        if "data-missing" not in self.send(path, preview, steg="publicera"):
            sys.exit("The restriction was not published")
        return time.perf_counter() - began


def time_lists(admin: Admin, database: Database) -> None:
    """With a busy day's number of entries in force."""
    latest = "id IN (SELECT id FROM items WHERE event = 0 ORDER BY id DESC LIMIT ?)"
    database.execute(f"UPDATE items SET replaced = NULL WHERE {latest}", _STILL_IN_FORCE)
    today = time.strftime("%Y-%m-%d", time.localtime(time.time() - 86400))
    pages = {
        "the desk's first page": "",
        f"who is missing, of {_STILL_IN_FORCE} entries": f"{BOOK}/kvittenser",
        "who is missing, of one": f"{BOOK}/kvittenser/1",
        "who has read one": f"{BOOK}/kvittenser/1/klara",
        "all that has been published": f"{BOOK}/kvittenser/alla?sida=50",
        "the readers": "lasare?sida=50",
        "a search among them": "lasare?sok=49",
        "one reader": "lasare/1",
        "the export of one reader": "lasare/1.csv",
        "the inbox": "felrapporter",
        "the closed reports": "felrapporter/avslutade?sida=30",
        "one day as CSV": f"{BOOK}/kvittenser.csv?fran={today}&till={today}",
    }
    for title, path in pages.items():
        seconds = []
        for _ in range(3):
            began = time.perf_counter()
            admin.send(path)
            seconds.append(time.perf_counter() - began)
        print(f"  {title}: {median(seconds) * 1000:.0f} ms")


def files_of(site: Path) -> dict[str, dict[str, Any]]:
    """The entries of each part's list, by the list's address and then by path."""
    lists = (part_name(part["sha256"], "json") for part in json.loads((site / INDEX).read_bytes())["parts"])
    return {name: {file["path"]: file for file in json.loads((site / name).read_bytes())["files"]} for name in lists}


def update_requests(old: dict[str, dict[str, Any]], new: dict[str, dict[str, Any]]) -> list[str]:
    """What static/sw/download.js asks for."""
    had, wanted = {path: file for files in old.values() for path, file in files.items()}, [INDEX]
    for name in new.keys() - old.keys():
        wanted.append(name)
        for path, file in new[name].items():
            if file["sha256"] != had.get(path, {}).get("sha256"):
                blocks = [block for block in file.get("blocks", ()) if block not in had.get(path, {}).get("blocks", ())]
                by_blocks = 0 < len(blocks) <= min(12, 0.75 * len(file.get("blocks", ())))
                wanted += [part_name(block, "bin") for block, _size in blocks] if by_blocks else [path]
    return wanted


class Connection:
    """As a browser's: kept open until the server says otherwise."""

    def __init__(self, port: int) -> None:
        self._port = port
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def ask(self, path: str, body: bytes = b"", encoding: str = "") -> bytes:
        reader, writer = self._streams = self._streams or await asyncio.open_connection("127.0.0.1", self._port)
        more = (
            f"Content-Type: application/json\r\nContent-Length: {len(body)}" if body else f"Accept-Encoding: {encoding}"
        )
        writer.write(
            f"{'POST' if body else 'GET'} /{path} HTTP/1.1\r\nHost: 127.0.0.1\r\n{more}\r\n\r\n".encode() + body
        )
        status, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().strip().splitlines()
        headers = dict(line.lower().split(": ", 1) for line in lines)
        answer = await reader.readexactly(int(headers["content-length"]))
        if headers.get("connection") == "close":
            self.close()
        if " 200 " not in status:
            raise ValueError(status)
        return answer

    def close(self) -> None:
        if self._streams:
            self._streams[1].close()
        self._streams = None


class Crowd:
    def __init__(self, port: int, site: Path, phones: int) -> None:
        self.port, self.site, self.phones = port, site, phones
        self.seconds: dict[str, list[float]] = defaultdict(list)
        self.errors: Counter[str] = Counter()
        self.update: list[str] = []
        self.updated: list[float] = []
        self._old_id, self._old_files = json.loads((site / VERSION).read_bytes())["id"], files_of(site)
        self._first = self._entry("nr-1")
        self._second: dict[str, object] = {}

    def _entry(self, name: str) -> dict[str, object]:
        entries = json.loads((self.site / BOOK / "bulletin.json").read_bytes())["entries"]
        return {
            "book": BOOK,
            "kind": "entry",
            "id": name,
            "hash": next(one["hash"] for one in entries if one["id"] == name),
        }

    async def ask(self, connection: Connection, kind: str, path: str, body: bytes = b"") -> bytes:
        """A request that fails is counted, and tried again."""
        while True:
            began = time.perf_counter()
            try:
                async with asyncio.timeout(PATIENCE):
                    answer = await connection.ask(path, body, "gzip, br" if kind == "update" else "identity")
            except (OSError, EOFError, ValueError) as error:
                self.errors[f"{kind}: {error!r}"[:100]] += 1
                connection.close()
                await asyncio.sleep(PATIENCE)
            else:
                self.seconds[kind].append(time.perf_counter() - began)
                return answer

    async def tell(self, connection: Connection, kind: str, phone: int, *receipts: dict[str, object]) -> None:
        body = json.dumps({"token": token_of(phone), "receipts": receipts}).encode()
        while "later" in json.loads(await self.ask(connection, kind, "_desk/app/kontakt", body))["receipts"]:
            await asyncio.sleep(20)

    async def phone(self, phone: int) -> None:
        """Goes on until it has the new restriction and has given its receipt."""
        chance = random.Random(phone)
        with closing(Connection(self.port)) as connection:
            began = time.monotonic()
            check_at, tap_at = chance.uniform(0, BETWEEN_CHECKS), BETWEEN_CHECKS + chance.uniform(0, MINUTE)
            is_updated = False
            while tap_at < float("inf") or not is_updated or check_at < BETWEEN_CHECKS + MINUTE:
                await asyncio.sleep(began + min(check_at, tap_at) - time.monotonic())
                now = int(time.time() * 1000)
                if tap_at < check_at:
                    tap_at = float("inf")
                    # One answer in ten is taken to be lost.
                    for _ in range(1 + (phone % 10 == 0)):
                        await self.tell(connection, "receipt", phone, self._first | {"reached": now, "read": now})
                    continue
                check_at += BETWEEN_CHECKS
                if json.loads(await self.ask(connection, "check", VERSION))["id"] != self._old_id and not is_updated:
                    await self._fetch_update(connection)
                    await self.tell(connection, "reached", phone, self._second | {"reached": now})
                    is_updated = True
                elif chance.randrange(CHECKS_A_CONTACT) == 0:
                    await self.tell(connection, "contact", phone)

    async def _fetch_update(self, connection: Connection) -> None:
        if not self.update:
            self.update, self._second = update_requests(self._old_files, files_of(self.site)), self._entry("nr-2")
        for path in self.update:
            await self.ask(connection, "update", path)
        self.updated.append(time.time())

    async def run(self, admin: Admin) -> float:
        """Gives the seconds that publishing took."""

        async def publish() -> float:
            await asyncio.sleep(BETWEEN_CHECKS + 5)
            return await asyncio.to_thread(admin.issue, 301)

        publishing = asyncio.create_task(publish())
        try:
            async with asyncio.timeout(5 * MINUTE):
                await asyncio.gather(*map(self.phone, range(self.phones)))
        except TimeoutError:
            self.errors["not every phone was done within five minutes"] += 1
        return await publishing


def time_crowd(admin: Admin, port: int, settings: Settings, database: Database, phones: int) -> None:
    alone = admin.issue(300)
    (desk,) = psutil.Process().children()
    cpu_before = sum(desk.cpu_times()[:2])
    crowd = Crowd(port, settings.out, phones)
    crowded = asyncio.run(crowd.run(admin))
    sql = "SELECT count(*), count(read), count(DISTINCT reader) FROM receipts JOIN items ON id = item WHERE name = ?"
    first, second = (database.execute(sql, name).fetchone() for name in ("nr-1", "nr-2"))
    print(f"{phones} phones: {crowd.errors.total()} errors (target 0)")
    print(f"  receipts: {phones - first[1]} lost, {first[0] - first[2]} doubled; reached: {phones - second[0]} lost")
    for kind, seconds in crowd.seconds.items():
        slow = quantiles(seconds, n=100, method="inclusive")[-1]
        print(f"  {len(seconds)} × {kind}: median {median(seconds) * 1000:.0f} ms, 99 % within {slow * 1000:.0f} ms")
    published = database.execute("SELECT published FROM items WHERE name = 'nr-2'").fetchone()[0]
    print(f"  publishing: {crowded:.1f} s against {alone:.1f} s with no phones")
    print(f"  the last phone had it {max(crowd.updated) - published:.0f} s later, by {len(crowd.update)} requests")
    print(f"  the desk used {sum(desk.cpu_times()[:2]) - cpu_before:.0f} s of CPU time")
    for error, count in crowd.errors.items():
        print(f"  {count} × {error}")


def main(phones: int = 5000, entries: int = 2000) -> None:
    hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    # A connection that is closing still counts.
    files = 3 * phones + 1000
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(hard, files) if hard > 0 else files, hard))
    with tempfile.TemporaryDirectory() as temporary:
        data = Path(temporary, "data")
        settings = Settings(shutil.copytree(CONTENT / BOOK, Path(temporary, BOOK)), data, data / "site")
        fill_a_year(settings, phones, entries)
        with (
            running("desk", "--content", settings.content, "--data", data) as port,
            closing(Database(data)) as database,
        ):
            admin = Admin(port)
            time_crowd(admin, port, settings, database, phones)
            size = database.path.stat().st_size / 1e6
            print(f"The desk's lists, with {phones * entries:,} receipts in {size:.0f} MB:")
            time_lists(admin, database)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--phones", type=int, default=5000)
    parser.add_argument("--entries", type=int, default=2000, help="in the year")
    main(**vars(parser.parse_args()))
