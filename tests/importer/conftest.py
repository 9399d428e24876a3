from itertools import count
from types import SimpleNamespace

import pytest

from linjebok.importer import import_book
from linjebok.importer.output import folder as output
from linjebok.library import load_book

HEADER = "Km\tSth\tSignaler, tpl m m\n"


@pytest.fixture
def imported(tmp_path, monkeypatch):
    """Imports files, or a listing's rows with | between the cells. Typst is started only for `printed` books."""
    numbers = count()

    def run(*sources, printed=False):
        folder = tmp_path / f"bok{next(numbers)}"
        if isinstance(sources[0], str):
            (tmp_path / "bok.txt").write_text(HEADER + "\n".join(sources).replace("|", "\t"), encoding="utf-8")
            sources = [tmp_path / "bok.txt"]
        with monkeypatch.context() as patch:
            if not printed:
                patch.setattr(output, "print_problems", lambda _: ())
            report = import_book(list(sources), folder)
        book = load_book(folder)
        points = book.routes[0].points if book.routes else ()
        rows = tuple(point.row for point in points)
        return SimpleNamespace(
            book=book,
            folder=folder,
            report=report.text(whole=True),
            rows=rows,
            columns=[(row.km_label, str(row.speed or ""), row.kind, row.text) for row in rows],
            speeds=[str(point.speed) + "!" * bool(point.speed_doubt or point.row.doubt) for point in points],
            read=lambda path: (folder / path).read_text(encoding="utf-8-sig"),
        )

    return run
