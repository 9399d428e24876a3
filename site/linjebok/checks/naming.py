"""How a warning names a row."""

from linjebok.model.message import Message
from linjebok.model.problem import AcceptableWarning, warning
from linjebok.model.route import Route
from linjebok.model.row import Row
from linjebok.model.row_types import CROSSING_KINDS


def what(row: Row) -> str:
    """`Granvik (Gvk)`, `vsi Kvarnvägen` or `hatavla`."""
    if row.is_place:
        return str(row.place)
    return f"{row.kind} {row.text.partition('. ')[0][:40]}".strip() if row.kind in CROSSING_KINDS else row.kind


def about(route: Route, row: Row, code: str, message: Message, figures: object = "") -> AcceptableWarning:
    """The subject holds the figures, so that an acceptance lapses when one of them is changed."""
    thing = (row.place.signature or row.place.name) if row.is_place and row.place else row.kind
    return warning(row.source, code, f"{route.id} {row.km_label or '?'} {thing} {figures}", message)
