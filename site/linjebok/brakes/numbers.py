"""Numbers as people type them, and as the answers print them."""

import re
from dataclasses import dataclass
from decimal import Decimal

from linjebok.language import Language

Number = str | int | float | Decimal | None
ENGLISH = Language("en")

_SPACES = re.compile("[\t\n\r \u00a0\u2009\u202f]+")
_NUMBER = re.compile(r"([-−]?)([0-9]{1,15}|[1-9][0-9]{0,2}(?: [0-9]{3}){1,4})(?:[.,]([0-9]{0,6}))?")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9][.,][0-9]{2}0")


class BadInput(ValueError):
    """A value that cannot be right. `field` is the argument's name, and `index` the vehicle's place in a list."""

    def __init__(self, field: str, message: str, index: int | None = None) -> None:
        super().__init__(message)
        self.field = field
        self.index = index


@dataclass(frozen=True, slots=True)
class Quantity:
    """Outside these bounds a value is taken for a slip of the finger. They are no rule of any book."""

    least: int
    most: int
    whole: bool = False


QUANTITIES = {
    "tonnes": Quantity(1, 20_000),
    "wagons": Quantity(0, 20_000),
    "metres": Quantity(1, 2_000),
    "percent": Quantity(0, 300),
    "bromstal": Quantity(1, 300),
    "speed": Quantity(1, 350),
    "gradient": Quantity(0, 100),
    "axles": Quantity(1, 400, whole=True),
    "loaded": Quantity(1, 400),
    "count": Quantity(1, 99, whole=True),
    "tare": Quantity(1, 400),
    "load": Quantity(0, 400),
    "bogies": Quantity(1, 32, whole=True),
}


@dataclass(frozen=True, slots=True)
class Words:
    """Translates, and writes numbers with the language's decimal sign."""

    language: Language

    @property
    def decimal_sign(self) -> str:
        return self.language.number(0.5)[1]

    def __call__(self, message: str, /, **values: object) -> str:
        return self.language(message, **{name: self._shown(value) for name, value in values.items()})

    def _shown(self, value: object) -> object:
        return f"{value.normalize():f}".replace(".", self.decimal_sign) if isinstance(value, Decimal) else value


def _text(value: Number) -> str:
    text = "" if value is None else f"{value:f}" if isinstance(value, Decimal) else str(value)
    return _SPACES.sub(" ", text).strip(" ")


def is_given(value: Number) -> bool:
    return bool(_text(value))


def read_number(value: Number, field: str, quantity: str, _: Words) -> Decimal:
    """Takes `12,5`, `12.5` and `1 250`. Raises BadInput."""
    text, bounds = _text(value), QUANTITIES[quantity]
    if not text:
        raise BadInput(field, _("Enter a number."))
    found = _NUMBER.fullmatch(text)
    if not found:
        raise BadInput(field, _("Write a number, such as 12,5 or 1 250."))
    if found[1]:
        raise BadInput(field, _("It cannot be negative."))
    if bounds.most >= 1000 and _THOUSANDS_OR_DECIMALS.fullmatch(text):
        raise BadInput(field, _("Write thousands as 1 250, and decimals as 1,25."))
    number = within(Decimal(f"{found[2].replace(' ', '')}.{found[3] or 0}"), field, bounds.least, bounds.most, _)
    if bounds.whole and number % 1:
        raise BadInput(field, _("Write a whole number."))
    return number


def within(number: Decimal, field: str, least: int, most: int | Decimal | None, _: Words) -> Decimal:
    if number < least:
        raise BadInput(field, _("It must be at least {least}.", least=least))
    if most is not None and number > most:
        raise BadInput(field, _("That is not plausible. The most is {most}.", most=most))
    return number
