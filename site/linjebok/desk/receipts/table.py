"""Receipts as the rows of an auditor's spreadsheet."""

from linjebok.desk.spreadsheets import Cell, moment
from linjebok.desk.store.items import Item
from linjebok.desk.store.readers import Reader
from linjebok.desk.store.receipts import Receipt
from linjebok.language import Language

_ = Language()


def header() -> list[str]:
    who = _("Reader's name"), _("Staff number"), _("Person or kiosk")
    what = _("Book"), _("Receipt for"), _("Wording"), _("Content id"), _("Time of publication")
    return [*who, *what, _("How it stands"), _("Reached the device"), _("Time of reading"), _("Receipt arrived")]


def row(item: Item, reader: Reader, receipt: Receipt | None) -> list[Cell]:
    who = reader.name, reader.staff_number, _("Kiosk") if reader.is_kiosk else _("Person")
    # The sign keeps Excel from taking a hash such as 12e345 for a number.
    what = item.book, item.title, item.text, item.hash and f"#{item.hash}", moment(item.published)
    return [*who, *what, state(receipt), *map(moment, receipt or (None, None, None))]


def state(receipt: Receipt | None) -> str:
    return _("Has not arrived") if not receipt else _("Has been read") if receipt.read else _("Has arrived")
