"""What a book's brake, speed and weight tables allow a train. docs/brake-api.md is the manual."""

from linjebok.brakes.answer import Answer
from linjebok.brakes.bromstal import axle_percent, required_bromstal, speed_by_bromstal
from linjebok.brakes.force import allowed_weight, required_force, train_bromstal
from linjebok.brakes.numbers import BadInput
from linjebok.brakes.percent import brake_percent, speed_by_percent
from linjebok.brakes.sections import Sections
from linjebok.brakes.sheet import Vehicle, train_sheet
from linjebok.brakes.summary import SeveralWays, summarise
from linjebok.brakes.train import Train, train_speed
from linjebok.model.ways import find_ways

__all__ = [
    "Answer",
    "BadInput",
    "Sections",
    "SeveralWays",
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
