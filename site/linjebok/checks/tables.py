"""Footnotes that explain nothing, and tables that give two answers to one question."""

from collections.abc import Iterator

from linjebok.model.book import Book
from linjebok.model.footnotes import split_marks
from linjebok.model.limits import AxleLimits, Gradients, LineLimits, VehicleSpeeds, WagonWeights
from linjebok.model.message import Message
from linjebok.model.place import Stretch
from linjebok.model.problem import AcceptableWarning, warning
from linjebok.model.table import Table


def check_tables(book: Book) -> Iterator[AcceptableWarning]:
    answers: dict[tuple[str, Stretch], tuple[str, Table]] = {}
    for table in book.tables.values():
        yield from _footnotes(table)
        for question, stretch, answer in _answers(table):
            given = [answers.setdefault((question, Stretch(*way)), (answer, table)) for way in stretch.ways]
            for other, where in [entry for entry in given if entry[0] != answer][:1]:
                message = Message(
                    "{question} on {stretch} is given as {answer}, and as {other} in tables/{name}",
                    question=question,
                    stretch=stretch,
                    answer=answer,
                    other=other,
                    name=where.name,
                )
                yield warning(table.source, "two-answers", f"{table.name} {question} {stretch} {answer}", message)


def _footnotes(table: Table) -> Iterator[AcceptableWarning]:
    seen = set()
    for cells, source in ((table.header, table.source), *((row.cells, row.source) for row in table.rows)):
        for mark in (mark for cell in cells for mark in split_marks(cell)[1]):
            if mark not in seen and not any(note.startswith(mark) for note in table.notes):
                message = Message(
                    "no note in tables/{name}.toml starts with the mark {mark}", name=table.name, mark=mark
                )
                yield warning(source, "missing-note", f"{table.name} {mark}", message)
            seen.add(mark)


def _answers(table: Table) -> list[tuple[str, Stretch, str]]:
    match table.data:
        case VehicleSpeeds(vehicles=vehicles):
            return [
                (Message("sth for {vehicle}", vehicle=v.vehicle), limit.stretch, str(limit.value))
                for v in vehicles
                for limit in v.limits
            ]
        case WagonWeights(weights=weights):
            return [
                (Message("the weight for {vehicle}", vehicle=w.vehicle), w.stretch, str(w.tonnes))
                for w in weights
                if w.tonnes is not None
            ]
        case AxleLimits(limits=limits):
            return [(Message("the number of axles"), stretch, str(axles)) for stretch, axles in limits]
        case Gradients(gradients=gradients):
            return [(Message("the gradient"), g.stretch, str(g.fall)) for g in gradients if g.fall is not None]
        case LineLimits(limits=lines):
            return [(Message("the line's speed"), line.stretch, str(line.kmh)) for line in lines if line.kmh]
    return []
