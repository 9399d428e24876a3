"""What a book's brake, speed and weight tables allow a train. docs/brake-api.md is the manual."""

from importlib import import_module
from typing import TYPE_CHECKING

from linjebok.brakes.answer import Answer
from linjebok.brakes.bromstal import axle_percent, required_bromstal, speed_by_bromstal
from linjebok.brakes.force import allowed_weight, required_force, train_bromstal
from linjebok.brakes.numbers import BadInput
from linjebok.brakes.percent import brake_percent, speed_by_percent
from linjebok.brakes.sections import Sections
from linjebok.brakes.sheet import Vehicle, train_sheet
from linjebok.model.ways import find_ways

if TYPE_CHECKING:
    from linjebok.brakes.summary import summarise
    from linjebok.brakes.train import Train, train_speed

__all__ = [
    "Answer",
    "BadInput",
    "Sections",
    "Train",
    "Vehicle",
    "allowed_weight",
    "axle_percent",
    "brake_percent",
    "find_ways",
    "required_bromstal",
    "required_force",
    "speed_by_bromstal",
    "speed_by_percent",
    "summarise",
    "train_bromstal",
    "train_sheet",
    "train_speed",
]

# A build asks about no train, so it does not wait for these to load.
_ON_DEMAND = {"Train": "train", "train_speed": "train", "summarise": "summary"}


def __getattr__(name: str) -> object:
    if name in _ON_DEMAND.values():
        return import_module(f"{__name__}.{name}")
    if name in _ON_DEMAND:
        return getattr(import_module(f"{__name__}.{_ON_DEMAND[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
