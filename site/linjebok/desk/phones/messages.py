"""What a phone sends, as checked values. static/js/receipts/contact.js writes it."""

import re
import time
from typing import Any, NamedTuple

from flask import abort, request

from linjebok.desk.store.reports import LONGEST_TEXT, Fault

MOST_IN_A_LIST = 500
_LONGEST_FIELD = 500
_TOKEN = re.compile(r"[0-9a-f]{32}")
# SQLite cannot store half of a surrogate pair, which a text that was cut short may end in.
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")


class Sent(NamedTuple):
    """A receipt. It is `gone` if the phone has since got a copy without this content."""

    book: str
    kind: str
    name: str
    hash: str
    reached: int
    read: int | None
    gone: bool


def message() -> dict[str, Any]:
    try:
        return _of_type(request.get_json(), dict)  # type: ignore[no-any-return]
    except RecursionError:
        abort(400)


def token(value: object) -> str:
    """The phone's own random name for itself or for a report."""
    return str(value) if isinstance(value, str) and _TOKEN.fullmatch(value) else abort(400)


def text(value: object, longest: int = _LONGEST_FIELD) -> str:
    """What is too long is cut, since a refusal would hold up all that waits behind it."""
    return _NOT_TEXT.sub("", _of_type(value, str)[:longest])


def listed(said: dict[str, Any], name: str) -> list[Any]:
    found: list[Any] = _of_type(said.get(name, []), list)
    return found if len(found) <= MOST_IN_A_LIST else abort(413)


def receipt(value: object) -> Sent:
    said = _of_type(value, dict)
    book, kind, name, digest = (text(said.get(field)) for field in ("book", "kind", "id", "hash"))
    read = None if said.get("read") is None else _time(said["read"])
    return Sent(book, kind, name, digest, _time(said.get("reached")), read, bool(said.get("gone")))


def fault(value: object) -> Fault:
    said = _of_type(value, dict)
    spot = {name: text(said.get(name, "")) for name in ("book", "edition", "hash", "route", "km", "subject", "path")}
    words = text(said.get("text"), LONGEST_TEXT)
    return Fault(token(said.get("token")), **spot, text=words, written=_time(said.get("written")))


def _time(milliseconds: object) -> int:
    """In seconds. A phone's clock may be wrong, but nothing has happened later than now."""
    found = _of_type(milliseconds, int)
    return int(max(1, min(found // 1000, time.time())))


def _of_type(value: object, kind: type) -> Any:
    return value if isinstance(value, kind) else abort(400)
