"""What the drivers' app says to the desk. A device is known by its token alone, and learns only of its own reader."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from flask import Blueprint, request
from limits import RateLimitItemPerMinute

from linjebok.desk.access import csrf, limiter, public
from linjebok.desk.context import desk
from linjebok.desk.phones import messages
from linjebok.desk.store.items import Item
from linjebok.desk.store.readers import Reader
from linjebok.desk.store.reports import Fault, Report

blueprint = Blueprint("phones", __name__, url_prefix="/app")
# No cookie counts here, so another site has nothing to borrow.
csrf.exempt(blueprint)

Answer = dict[str, Any] | tuple[dict[str, Any], int]
_NOT_TIED = {"refused": "device"}, 403
_GUESSING_MINUTES = 15
_REPORTS_HANDED_OVER = 50


class _Match(NamedTuple):
    """The outcome is "again" if the content has been published anew since it was read."""

    item: Item
    reached: int
    read: int | None
    outcome: Literal["taken", "again"]


@blueprint.post("/koppla")
@public
def tie() -> Answer:
    """The device brings its own token, so it can ask again if the answer is lost. `replaces` is its earlier one."""
    said = messages.message()
    token, is_code = messages.token(said.get("token")), "code" in said
    secret = messages.text(said.get("code" if is_code else "link"))
    with desk.database.transaction():
        reader = desk.readers.with_device(token)
        if reader is None:
            if is_code and not all(limiter().limiter.test(*count) for count in _guesses()):
                return {"refused": "guessing"}, 429
            reader = desk.readers.get(desk.invitations.use(secret, is_code) or 0)
            if reader is None:
                for count in _guesses() if is_code else ():
                    limiter().limiter.hit(*count)
                return {"refused": "invitation"}, 410
            desk.readers.untie(messages.text(said.get("replaces", "")))
            desk.readers.tie(reader, token, is_code)
    return {
        "reader": _shown(reader),
        "code": desk.invitations.code_beside(reader.id, secret),
        "reports": [_as_on_the_phone(one) for one in reversed(desk.reports.of_reader(reader, _REPORTS_HANDED_OVER))],
    }


@blueprint.post("/koppla-fran")
@public
def untie() -> Answer:
    desk.readers.untie(messages.token(messages.message().get("token")))
    return {"refused": "device"}


@blueprint.post("/kontakt")
@public
def contact() -> Answer:
    """Takes receipts and reports, all or none. The answer has the outcome of each, in their order.

    `lacks` and a report that is `lost` let a phone send again what a restored backup does not have.
    """
    said = messages.message()
    token = messages.token(said.get("token"))
    receipts = [*map(messages.receipt, messages.listed(said, "receipts"))]
    faults = [*map(messages.fault, messages.listed(said, "reports"))]
    awaited = [*map(messages.token, messages.listed(said, "awaits"))]
    reader = desk.readers.with_device(token)
    if reader is None:
        return _NOT_TIED
    # All the phones take turns to write, so the looking up is done first.
    matches = [*map(_match, receipts)]
    taken = desk.database.in_shared_transaction(lambda: _save(token, reader, matches, faults))
    if taken is None:
        return _NOT_TIED
    asked = {name: desk.reports.with_token(reader, name) for name in awaited}
    return {
        "reader": _shown(reader),
        "receipts": [match.outcome if isinstance(match, _Match) else match for match in matches],
        "reports": taken,
        "lacks": desk.receipts.lacking(reader),
        "answers": [_as_on_the_phone(one) for one in asked.values() if one and one.closed],
        "lost": [name for name, one in asked.items() if not one],
    }


def _save(token: str, reader: Reader, matches: Sequence[_Match | str], faults: list[Fault]) -> list[str] | None:
    """Gives each report's outcome, or None if the device was revoked just now."""
    if not desk.readers.note_contact(token):
        return None
    for item, reached, read, _ in (match for match in matches if isinstance(match, _Match)):
        desk.receipts.add(item, reader, reached, None if reader.is_kiosk else read)
    return ["taken" if desk.reports.add(reader, one) else "later" for one in faults]


def _match(sent: messages.Sent) -> _Match | Literal["later", "unknown"]:
    content = sent.book, sent.kind, sent.name, sent.hash
    items = desk.items.with_content(*content)
    if not (items and (sent.gone or items[-1].replaced is None)):
        # The site is swapped a moment before the desk has listed what is new on it.
        if desk.items.may_lag(sent.book):
            return "later"
        items = desk.items.with_content(*content)
    if not items:
        return "unknown"
    # After 20 → 40 → 20, a receipt for the first 20 says nothing of the second, even if the phone never had the 40.
    when = sent.reached if sent.gone else sent.read
    item = ([one for one in items if when is None or one.published <= when] or items[:1])[-1]
    is_due_again = not sent.gone and item != items[-1] and items[-1].is_due
    reached = max(sent.reached, item.published)
    return _Match(item, reached, sent.read and max(sent.read, reached), "again" if is_due_again else "taken")


def _guesses() -> list[tuple[RateLimitItemPerMinute, str]]:
    """The wrong codes that are allowed. A link is too long to guess, and always works."""
    most = {f"code {request.remote_addr}": 20, "code": 1000}
    return [(RateLimitItemPerMinute(tries, _GUESSING_MINUTES), key) for key, tries in most.items()]


def _shown(reader: Reader) -> dict[str, Any]:
    return {"id": reader.id, "name": reader.name, "isKiosk": reader.is_kiosk, "books": reader.books}


def _as_on_the_phone(report: Report) -> dict[str, Any]:
    return report.fault._asdict() | {"written": report.fault.written * 1000, "answer": report.answer}
