"""200 phones install the bundled books at once from `linjebok serve`, over loopback."""

import asyncio
import gzip
import json
import re
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path

import brotli

from bench.process import running

PHONES = 200
CONNECTIONS = 4
SECONDS_AT_MOST = 300


@contextmanager
def served(*options: str | Path) -> Iterator[int]:
    """Yields the port of a `linjebok serve` on 127.0.0.1."""
    with (
        tempfile.TemporaryDirectory() as folder,
        running("serve", "--no-pdf", "--out", f"{folder}/site", *options) as port,
    ):
        yield port


class Phone:
    """Asks for what a browser does on a first visit, on connections that it keeps open, and checks every hash."""

    def __init__(self, port: int) -> None:
        self.port = port
        self.received = 0
        self.idle: asyncio.Queue[tuple[asyncio.StreamReader, asyncio.StreamWriter]] = asyncio.Queue()

    async def install(self) -> int:
        """Returns the bytes of all bodies as they were sent."""
        connections = [await asyncio.open_connection("127.0.0.1", self.port) for _ in range(CONNECTIONS)]
        for connection in connections:
            self.idle.put_nowait(connection)
        try:
            page = (await self.get("")).decode()
            await asyncio.gather(*map(self.get, {"sw.js", *re.findall(r'"\./(static/[^"]+)"', page)}))
            await asyncio.gather(*map(self.part, json.loads(await self.get("offline.json"))["parts"]))
        finally:
            for _, writer in connections:
                writer.close()
        return self.received

    async def part(self, part: dict[str, str]) -> None:
        name = f"static/parts/{part['sha256'][:16]}"
        files = json.loads(verified(await self.get(f"{name}.json"), part["sha256"]))["files"]
        pack, at = await self.get(f"{name}.txt"), 0
        for file in files:
            verified(pack[at : at + file["size"]] if file["packed"] else await self.get(file["path"]), file["sha256"])
            at += file["size"] if file["packed"] else 0

    async def get(self, path: str) -> bytes:
        reader, writer = await self.idle.get()
        writer.write(f"GET /{path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Encoding: gzip, br\r\n\r\n".encode())
        status, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().strip().splitlines()
        headers = dict(line.lower().split(": ", 1) for line in lines)
        body = await reader.readexactly(int(headers["content-length"]))
        self.idle.put_nowait((reader, writer))
        self.received += len(body)
        if " 200 " not in status:
            raise ValueError(status)
        unpack = {"br": brotli.decompress, "gzip": gzip.decompress}.get(headers.get("content-encoding", ""), bytes)
        return bytes(unpack(body))


def verified(data: bytes, digest: str) -> bytes:
    if sha256(data).hexdigest() != digest:
        raise ValueError("a wrong hash")
    return data


async def crowd(port: int) -> list[int | BaseException]:
    installs = (asyncio.wait_for(Phone(port).install(), SECONDS_AT_MOST) for _ in range(PHONES))
    return await asyncio.gather(*installs, return_exceptions=True)


def main() -> None:
    with served() as port:
        began = time.perf_counter()
        results = asyncio.run(crowd(port))
        seconds = time.perf_counter() - began
    errors = Counter(repr(result) for result in results if isinstance(result, BaseException))
    size = max((result for result in results if isinstance(result, int)), default=0)
    print(f"{PHONES} phones installing at once: {errors.total()} errors (target 0), {seconds:.1f} s")
    print(f"A full install as `serve` sends it: {size / 1e6:.2f} MB (target 0.9)")
    for error, count in errors.items():
        print(f"  {count} × {error}")


if __name__ == "__main__":
    main()
