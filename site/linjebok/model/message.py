"""What the reader and the checks say: English on the command line, and translated in the desk."""

from collections.abc import Callable, Iterable
from typing import Self


class Message(str):
    """An English text that keeps its template, so that it can be translated later.

    Write `Message("there is no route '{route}'", route=name)`, with the template as a literal that Babel can extract.
    A value that is itself a Message is translated too, and `+` joins two. An f-string or `join` loses the template.
    """

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, /, **values: object) -> Self:
        message = super().__new__(cls, template.format(**values) if values else template)
        message.template, message.values = template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, object]]:
        return (self.template,), self.values

    def __add__(self, other: str) -> "Message":
        return Message(_JOINED, first=self, second=other)

    def __radd__(self, other: str) -> "Message":
        return Message(_JOINED, first=other, second=self)


_JOINED = "{first}{second}"


def joined(texts: Iterable[str], between: str = ", ") -> Message:
    """As `join`, but each Message among the texts can still be translated."""
    parts = {f"part{at}": text for at, text in enumerate(texts)}
    template = between.join(f"{{{name}}}" for name in parts)
    return Message(template, **parts)


def translated(text: str, language: Callable[..., str]) -> str:
    """`language` is a Language. A text that is no Message, such as a file's name, stays as it is."""
    if not isinstance(text, Message):
        return text
    values = {
        key: translated(value, language) if isinstance(value, str) else value for key, value in text.values.items()
    }
    return language(text.template, **values)
