"""Typesets sections side by side, each only once, and none that an earlier build has."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from threading import Lock
from typing import Self

from linjebok.model.problem import ContentError, Problem
from linjebok.model.version import checksum
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.sections import Page, Section, Typeset
from linjebok.pdf.typesetting import faults, runner
from linjebok.pdf.typesetting.preparation import prepare

# Typst runs without Python's lock. More threads would only wait for those that make the nodes.
THREADS = min(os.cpu_count() or 1, 4)


class Typesetter:
    """Any thread may call it.

    A section is known by two checksums. The first is of what its nodes are made from, and costs next to nothing. The
    second is of the nodes, and stays when the edition is changed elsewhere. `kept` is asked for one and then the other.
    """

    def __init__(self, kept: Callable[[str], Typeset | None] = lambda _: None) -> None:
        self._kept = kept
        self._threads = ThreadPoolExecutor(THREADS)
        self._started: dict[str, Future[Typeset]] = {}
        self._lock = Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown(cancel_futures=True)

    def __call__(self, context: Context, sections: Iterable[Section]) -> list[Typeset]:
        """Raises ContentError, with the faults of all the sections."""
        futures = [self._start(context, section) for section in sections]
        problems: list[Problem] = []
        for future in futures:
            if isinstance(error := future.exception(), ContentError):
                problems += error.problems
        if problems:
            raise ContentError(dict.fromkeys(problems))
        return [future.result() for future in futures]

    def results(self) -> dict[str, Typeset]:
        """Every section that was asked for, by the first of its checksums."""
        return {made_from: future.result() for made_from, future in sorted(self._started.items())}

    def _start(self, context: Context, section: Section) -> Future[Typeset]:
        made_from = checksum(context.checksum, section.code, section.made_from)
        with self._lock:
            if made_from not in self._started:
                self._started[made_from] = self._threads.submit(self._typeset, context, section, made_from)
            return self._started[made_from]

    def _typeset(self, context: Context, section: Section, made_from: str) -> Typeset:
        if found := self._kept(made_from):
            return found
        prepared = prepare(context, section)
        content = checksum(prepared.given)
        if found := self._kept(content):
            return found
        if problems := faults.unprintable(context.with_bulletin, prepared):
            raise ContentError(problems)
        try:
            output = runner.run(prepared.given)
        except runner.LayoutError as error:
            raise ContentError([faults.layout_problem(context.book, prepared, str(error))]) from error
        pages = [
            Page(f"{section.code}-{number}".lstrip("-"), runner.page_mark(one), one)
            for number, one in enumerate(output.pages, start=1)
        ]
        anchors = {key: (page - 1, top) for key, page, top in output.anchors}
        return Typeset(section.code, content, pages, anchors, prepared.headings, output.pdf)
