"""A book's tables cut up by stretch, so that a piece of line is held against only the figures that concern it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TypeVar

from linjebok.model.book import Book
from linjebok.model.brake_tables import BrakePercentTable, BromstalTable
from linjebok.model.limits import AxleLimits, Gradients, LineLimits, VehicleSpeeds, WagonWeights
from linjebok.model.place import Stretch
from linjebok.model.table import Table, TableData

Item = TypeVar("Item")


class Excerpts:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._pieces: list[Table] = []
        self._general: list[int] = []
        self.by_stretch: dict[Stretch, list[int]] = defaultdict(list)
        for table in book.tables.values():
            for stretch, data in _split(table.data):
                (self.by_stretch[stretch] if stretch else self._general).append(len(self._pieces))
                self._pieces.append(replace(table, data=data))

    def about(self, stretches: Iterable[Stretch]) -> Book:
        """The book with only what its tables say of these stretches, or of all, in the order they say it."""
        chosen = sorted({*self._general, *(at for stretch in stretches for at in self.by_stretch[stretch])})
        return replace(self._book, tables={str(at): self._pieces[at] for at in chosen})


def _split(data: TableData | None) -> Iterator[tuple[Stretch | None, TableData]]:
    if isinstance(data, BrakePercentTable | BromstalTable):
        yield from ((stretch, data) for stretch in data.stretches or (None,))
    elif isinstance(data, WagonWeights):
        yield from ((at, replace(data, weights=own)) for at, own in _by(data.weights, lambda one: one.stretch).items())
    elif isinstance(data, Gradients):
        yield from ((one.stretch, Gradients((one,))) for one in data.gradients)
    elif isinstance(data, LineLimits):
        yield from ((one.stretch, LineLimits((one,))) for one in data.limits)
    elif isinstance(data, AxleLimits):
        yield from ((limit[0], replace(data, limits=(limit,))) for limit in data.limits)
    elif isinstance(data, VehicleSpeeds):
        yield from _split_speeds(data)


def _split_speeds(data: VehicleSpeeds) -> Iterator[tuple[Stretch, VehicleSpeeds]]:
    single = (replace(vehicle, limits=(limit,)) for vehicle in data.vehicles for limit in vehicle.limits)
    vehicles = _by(single, lambda vehicle: vehicle.limits[0].stretch)
    stax_d, line = (_by(limits, lambda limit: limit.stretch) for limits in (data.stax_d, data.line))
    for stretch in {**vehicles, **stax_d}:
        yield stretch, VehicleSpeeds(vehicles.get(stretch, ()), stax_d.get(stretch, ()), line.get(stretch, ()))


def _by(items: Iterable[Item], stretch_of: Callable[[Item], Stretch]) -> dict[Stretch, tuple[Item, ...]]:
    groups = defaultdict(list)
    for item in items:
        groups[stretch_of(item)].append(item)
    return {stretch: tuple(group) for stretch, group in groups.items()}
