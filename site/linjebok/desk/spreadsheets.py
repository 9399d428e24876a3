"""Downloads that open rightly in Swedish Excel, and times as the desk shows them."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from functools import lru_cache
from itertools import chain, islice

from flask import Response, stream_with_context

from linjebok.editing.table_text import protected
from linjebok.model.restriction import SWEDEN

# Excel's limit, less the header.
MOST_ROWS = 2**20 - 1
_ROWS_AT_A_TIME = 2000

# A time is written so that Excel reads it as one. A text stays text, whatever it begins with.
Cell = str | datetime | None
_protected = lru_cache(maxsize=50_000)(protected)


def moment(seconds: int | None) -> datetime | None:
    """In Sweden."""
    return None if seconds is None else datetime.fromtimestamp(seconds, SWEDEN)


def csv_download(name: str, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Response:
    """`name` is in ASCII."""
    response = Response(stream_with_context(_pieces(chain([header], rows))), mimetype="text/csv")
    response.headers.set("Content-Disposition", "attachment", filename=name)
    return response


def _pieces(rows: Iterator[Sequence[Cell]]) -> Iterator[str]:
    # Without the byte-order mark, Excel takes the file for Windows-1252.
    yield "\ufeff"
    while some := list(islice(rows, _ROWS_AT_A_TIME)):
        out = io.StringIO()
        csv.writer(out, delimiter=";").writerows(map(_written, row) for row in some)
        yield out.getvalue()


def _written(cell: Cell) -> str:
    return cell.isoformat(" ")[:19] if isinstance(cell, datetime) else _protected(cell) if cell else ""
