"""Names for the spots that a page number or a change bar can point at."""

from linjebok.diff import Change
from linjebok.model.references import Passage


def route(route_id: str) -> str:
    return f"route/{route_id}"


def row(route_id: str, point_key: str) -> str:
    return f"row/{route_id}/{point_key}"


def removed_row(route_id: str, before_key: str) -> str:
    return f"removed/{route_id}/{before_key}"


def section(slug: str, anchor: str = "", *, in_rules: bool) -> str:
    return f"{'rule' if in_rules else 'chapter'}/{slug}/{anchor}"


def passage(item: Passage) -> str:
    return section(item.document.slug, item.section.anchor, in_rules=item.in_rules)


def table(name: str, row_index: int | str = "") -> str:
    return f"table/{name}/{row_index}"


def phone(who: str, number: str) -> str:
    return f"phone/{who}/{number}"


def of_change(change: Change) -> str:
    """Where a change shows in the new edition; empty when nothing is left to point at."""
    if change.removed_row:
        return removed_row(change.target, change.anchor)
    if change.action == "removed" and not change.anchor:
        return ""
    return {
        "speed": row(change.target, change.anchor),
        "row": row(change.target, change.anchor),
        "route": route(change.target),
        "rule": section(change.target, change.anchor, in_rules=True),
        "chapter": section(change.target, change.anchor, in_rules=False),
        "table": table(change.target, change.anchor),
        "phone": phone(change.where, change.anchor),
    }.get(change.area, "")


def owner(key: str) -> tuple[str, str]:
    """The kind of a key, and the id, slug or name of what it lies in."""
    kind, _, rest = key.partition("/")
    return kind, rest.rpartition("/")[0] if kind == "table" else rest.partition("/")[0]
