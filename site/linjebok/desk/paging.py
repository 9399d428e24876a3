"""Long lists, a page at a time."""

from typing import NamedTuple

from flask import request, url_for

SIZE = 50


class Paging(NamedTuple):
    """The page that the request asks for, of a list with `total` rows."""

    total: int
    size: int = SIZE

    @property
    def last(self) -> int:
        return max(1, -(-self.total // self.size))

    @property
    def number(self) -> int:
        return min(max(1, request.args.get("sida", 1, int)), self.last)

    @property
    def offset(self) -> int:
        return (self.number - 1) * self.size

    @property
    def rows(self) -> slice:
        return slice(self.offset, self.offset + self.size)

    def address(self, number: int) -> str:
        return url_for(str(request.endpoint), **request.view_args or {}, sok=searched() or None, sida=number)


def searched() -> str:
    """The words in the list's search field."""
    return request.args.get("sok", "").strip()
