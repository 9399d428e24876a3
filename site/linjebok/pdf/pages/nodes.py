"""The data that the templates print. A string is always text, never markup; `t` names the template for the rest.

A node with a `key` can be pointed at, and a node with a `to` points at one.
"""

from collections.abc import Iterator
from typing import Any

Node = dict[str, Any]
Inline = str | Node | list[Any]


def styled(style: str, body: Inline) -> Node:
    return {"t": style, "body": body}


def paragraph(body: Inline) -> Node:
    return styled("paragraph", body)


def link(key: str, body: Inline, *, paged: bool = False) -> Node:
    """If `paged`, the page or the section that it leads to is printed after it."""
    return {"t": "link", "to": key, "body": body, "paged": paged}


def heading(level: int, body: Inline, key: str, running: tuple[str, str] | None = None, *, entry: str = "") -> Node:
    """`running` is the running head from here on. A heading with an `entry` is in the contents and the bookmarks."""
    return {"t": "heading", "level": level, "body": body, "key": key, "running": running, "entry": entry}


def main_heading(title: str, key: str, room: int = 13) -> Node:
    """It begins a new page unless `room` ems are left on this one."""
    return heading(1, title, key, (title, ""), entry=title) | {"room": room}


def subheading(title: str, key: str, under: str) -> Node:
    return heading(2, title, key, (under, title), entry=title)


def joined(items: list[Any], between: Inline) -> list[Any]:
    return [piece for item in items for piece in (between, item)][1:]


def walk(value: object) -> Iterator[Node]:
    """Every node, in reading order."""
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for child in value.values() if isinstance(value, dict) else value:
            if isinstance(child, dict | list):
                yield from walk(child)


def plain(body: Inline) -> str:
    """The words of an inline, for judging how much room it needs."""
    if isinstance(body, str):
        return body
    if isinstance(body, list):
        return "".join(map(plain, body))
    return plain(body.get("body", " "))
