"""The link and the short code that tie a device to a reader.

Each works once, whatever becomes of the other: an iPhone opens a link in Safari, and its Home Screen app needs a code.
"""

import hmac
import re
import secrets
import time
from pathlib import Path
from sqlite3 import Row
from typing import NamedTuple

from linjebok.desk.store.accounts import token_hash
from linjebok.desk.store.database import Database

VALID_DAYS = 14
KEY_FILE = "invitations.key"
# None of the signs that are taken for each other.
_SIGNS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
_CODE_LENGTH = 9


class Invitation(NamedTuple):
    """`link` is the link's token. It and `code` are empty once they are used."""

    link: str
    code: str
    expires: int


class Invitations:
    """The key lets the desk show an invitation again. It is in no backup, so a copy of the database ties no phone."""

    def __init__(self, database: Database, data: Path) -> None:
        self._database, file = database, data / KEY_FILE
        file.touch(mode=0o600)
        if not file.stat().st_size:
            file.write_bytes(secrets.token_bytes(32))
        self._key = file.read_bytes()

    def new(self, reader: int) -> Invitation:
        """Any earlier one stops working."""
        seed, expires = secrets.token_hex(16), int(time.time()) + VALID_DAYS * 86400
        link, code = self._derived(seed)
        values = reader, seed, token_hash(link), _code_hash(code), expires
        self._database.execute("INSERT OR REPLACE INTO invitations VALUES (?, ?, ?, ?, ?)", *values)
        return Invitation(link, code, expires)

    def current(self, reader: int) -> Invitation | None:
        row = self._row(reader)
        if row is None:
            return None
        link, code = self._derived(row["seed"])
        found = link if token_hash(link) == row["link"] else "", code if _code_hash(code) == row["code"] else ""
        return Invitation(*found, row["expires"]) if any(found) else None

    def code_beside(self, reader: int, link: str) -> str:
        """The unused code that was made with this link. A phone that was tied earlier must not learn a later one."""
        row = self._row(reader)
        if row is None:
            return ""
        own, code = self._derived(row["seed"])
        return code if token_hash(own) == token_hash(link) and _code_hash(code) == row["code"] else ""

    def use(self, secret: str, is_code: bool) -> int | None:
        """The reader's id, or None if it is used, old or unknown. Call it within a transaction."""
        column, stored = ("code", _code_hash(secret)) if is_code else ("link", token_hash(secret))
        sql = f"SELECT reader FROM invitations WHERE {column} = ? AND expires > ?"
        row = self._database.execute(sql, stored, time.time()).fetchone()
        self._database.execute(f"UPDATE invitations SET {column} = NULL WHERE {column} = ?", stored)
        return int(row[0]) if row else None

    def _row(self, reader: int) -> Row | None:
        sql = "SELECT * FROM invitations WHERE reader = ? AND expires > ?"
        row: Row | None = self._database.execute(sql, reader, time.time()).fetchone()
        return row

    def _derived(self, seed: str) -> tuple[str, str]:
        digest = hmac.digest(self._key, seed.encode(), "sha256")
        number = int.from_bytes(digest[16:])
        signs = "".join(_SIGNS[number // len(_SIGNS) ** at % len(_SIGNS)] for at in range(_CODE_LENGTH))
        return digest[:16].hex(), "-".join(re.findall("...", signs))


def _code_hash(code: str) -> str:
    """However it is typed."""
    return token_hash(re.sub(r"[\W_]", "", code).upper())
