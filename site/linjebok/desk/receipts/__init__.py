"""Who is missing: the readers whom something has not reached, or who have not read it."""

import time
from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from flask import Blueprint, Response, abort, render_template, request

from linjebok.desk.access import requires
from linjebok.desk.context import desk, published_book
from linjebok.desk.errors import RefusedError
from linjebok.desk.paging import Paging, searched
from linjebok.desk.receipts import table
from linjebok.desk.spreadsheets import MOST_ROWS, csv_download, moment
from linjebok.desk.store.items import Item
from linjebok.desk.store.log import Event
from linjebok.desk.store.receipts import Missing, Tally
from linjebok.language import Language
from linjebok.model.restriction import midnight

_ = Language()
blueprint = Blueprint("receipts", __name__, url_prefix="/<book>")
_ITEMS_A_PAGE = 20
_ITEM = "/kvittenser/<int(max=999999999):number>"


class Standing(NamedTuple):
    """How one or more items stand now. `missing` is one page of those who lack any."""

    tallies: list[tuple[Item, Tally]]
    missing: list[Missing]
    paging: Paging
    at: int


@blueprint.app_template_global()
def standing_after(event: Event) -> Standing:
    """Of what the event published."""
    return _standing(desk.items.published_by(event))


@blueprint.app_template_filter()
def minute(seconds: int) -> str:
    return f"{moment(seconds):%Y-%m-%d %H:%M}"


@blueprint.app_template_filter()
def ago(seconds: int) -> str:
    minutes = max(0, int(time.time() - seconds) // 60)
    if minutes < 60:
        return _("{count} min ago", count=minutes)
    hours = minutes // 60
    return _("{count} h ago", count=hours) if hours < 48 else _("{count} days ago", count=hours // 24)


@blueprint.get("/kvittenser")
@requires("duty")
def overview(book: str) -> str:
    found = published_book(book)
    return render_template("receipts/overview.html", book=found, standing=_standing(desk.items.due(book)))


@blueprint.get("/kvittenser/efter/<int(max=999999999):number>")
@requires("duty")
def after(book: str, number: int) -> str:
    event = desk.log.get(number)
    if not event or event.book != book or not event.published:
        abort(404)
    return render_template("receipts/after.html", book=published_book(book), standing=standing_after(event))


@blueprint.get(_ITEM)
@requires("duty")
def one(book: str, number: int) -> str:
    item = _item(book, number)
    return render_template("receipts/one.html", book=published_book(book), item=item, standing=_standing([item]))


@blueprint.get(f"{_ITEM}/klara")
@requires("duty")
def settled(book: str, number: int) -> str:
    item = _item(book, number)
    rows = [
        (who, receipt) for who, receipt in desk.receipts.of_item(item) if receipt and (receipt.read or who.is_kiosk)
    ]
    paging = Paging(len(rows))
    return render_template("receipts/settled.html", item=item, rows=rows[paging.rows], paging=paging)


@blueprint.get("/kvittenser/alla")
@requires("duty")
def history(book: str) -> str:
    found, paging = published_book(book), Paging(desk.items.count(book), _ITEMS_A_PAGE)
    tallies = [(item, desk.receipts.tally(item)) for item in desk.items.page(book, paging.size, paging.offset)]
    return render_template("receipts/history.html", book=found, tallies=tallies, paging=paging)


@blueprint.get("/kvittenser.csv")
@requires("duty")
def download(book: str) -> Response:
    """Of what was published from the day `fran` to the day `till`. It also serves a book that is withdrawn."""
    if not desk.items.count(book):
        abort(404)
    items = desk.items.published_within(book, _midnight("fran", 0) or 0, _midnight("till", 1) or float("inf"))
    if desk.receipts.count(items, MOST_ROWS + 1) > MOST_ROWS:
        raise RefusedError(_("That is more rows than Excel can open. Choose a shorter period under All receipts."))
    rows = (table.row(item, *found) for item in items for found in desk.receipts.of_item(item))
    return csv_download(f"kvittenser-{book}.csv", table.header(), rows)


@blueprint.get(f"{_ITEM}.csv")
@requires("duty")
def download_one(book: str, number: int) -> Response:
    item = _item(book, number)
    rows = (table.row(item, *found) for found in desk.receipts.of_item(item, with_missing=True))
    return csv_download(f"kvittenser-{book}-{number}.csv", table.header(), rows)


def _standing(items: Sequence[Item]) -> Standing:
    missing = desk.receipts.missing(items, searched())
    paging = Paging(len(missing))
    tallies = [(item, desk.receipts.tally(item)) for item in items]
    return Standing(tallies, missing[paging.rows], paging, int(time.time()))


def _item(book: str, number: int) -> Item:
    item = desk.items.get(number)
    return item if item and item.book == book else abort(404)


def _midnight(field: str, days_later: int) -> float | None:
    text = request.args.get(field)
    try:
        return midnight(date.fromisoformat(text) + timedelta(days_later)).timestamp() if text else None
    except (ValueError, OverflowError) as error:
        raise RefusedError(_("Write the day as 2026-06-01.")) from error
