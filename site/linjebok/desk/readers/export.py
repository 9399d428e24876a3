"""All that the desk stores about one reader, as one spreadsheet."""

from collections.abc import Iterator

from flask import Response

from linjebok.desk.context import desk
from linjebok.desk.spreadsheets import Cell, csv_download, moment
from linjebok.desk.store.readers import Reader
from linjebok.language import Language

_ = Language()


def download(reader: Reader) -> Response:
    header = _("What is stored"), _("Point in time"), _("Book"), _("What it is about"), _("Wording")
    return csv_download(f"lasare-{reader.id}.csv", header, _rows(reader))


def _rows(reader: Reader) -> Iterator[tuple[Cell, Cell, Cell, Cell, Cell]]:
    facts = {
        _("Reader's name"): reader.name,
        _("Staff number"): reader.staff_number,
        _("Phone"): reader.telephone,
        _("Person or kiosk"): _("Kiosk") if reader.is_kiosk else _("Person"),
        _("Books"): ", ".join(reader.books) or _("All books"),
    }
    yield from ((label, None, "", "", text) for label, text in facts.items())
    yield _("Added as a reader"), moment(reader.added), "", "", _("Has left") if reader.has_left else ""
    for number, device in enumerate(desk.readers.devices(reader), 1):
        name = _("Device {number}", number=number)
        yield _("Tied with a code") if device.by_code else _("Tied with a link"), moment(device.tied), "", name, ""
        yield _("Last contact"), moment(device.last_contact), "", name, ""
    for item, receipt in reversed(desk.receipts.of_reader(reader)):
        labels = _("Reached the device"), _("Has been read"), _("Receipt arrived")
        for label, seconds in zip(labels, receipt, strict=True):
            if seconds:
                yield label, moment(seconds), item.book, item.title, item.text
    for report in reversed(desk.reports.of_reader(reader)):
        fault = report.fault
        spot = _("Edition {edition}", edition=fault.edition), fault.route, fault.km and f"km {fault.km}", fault.subject
        about = fault.book, ", ".join(filter(None, spot))
        yield _("Fault report {number}", number=report.id), moment(fault.written), *about, fault.text
        if report.closed:
            yield _("Answer to report {number}", number=report.id), moment(report.closed), *about, report.answer
