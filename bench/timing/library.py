"""The look-ups that a Python program calls."""

from collections.abc import Iterator

from bench.timing.books import Network
from bench.timing.measure import Measure, timed
from linjebok import brakes
from linjebok.library import inspect_book, load_book
from linjebok.model.text import slug


def measure(network: Network) -> Iterator[Measure]:
    book = load_book(network.folder)
    sections = brakes.Sections(book)
    train = brakes.Train(units=["T44"], percent=100, length=300, wagon_weight=600)
    first, last = (book.place[slug(one.name)] for one in (network.lines[0][0], network.lines[-1][-1]))
    yield timed("`load_book`", lambda: load_book(network.folder))
    yield timed("`inspect_book`", lambda: inspect_book(network.folder))
    yield timed("`speed_by_percent`", lambda: brakes.speed_by_percent(book, percent=85, length=300), 1000)
    yield timed("`Sections`", lambda: brakes.Sections(book))
    yield timed("`train_speed`", lambda: brakes.train_speed(sections, train, "upp-0", 100), 1000)
    yield timed("`find_ways`, end to end", lambda: brakes.find_ways(book, first, last), 3)
    yield timed("`summarise`, end to end", lambda: brakes.summarise(sections, train, first, last), 3)
