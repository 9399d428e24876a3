"""The PDFs that a site offers."""

from dataclasses import dataclass, field

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.journey import whole
from linjebok.model.text import slug
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.printouts import journey, whole_book
from linjebok.pdf.typesetting.engine import Press, in_this_process
from linjebok.pdf.typesetting.typeset import Prepared, prepare, typeset_prepared


@dataclass(frozen=True)
class PdfJob:
    """One PDF, not yet made. `name` is an ASCII file name, unique in the book; `route` is None for the whole book."""

    name: str
    title: str
    route: str | None
    # Shared by a book's jobs, so that its editions are compared once and not once a route.
    _context: Context = field(repr=False, compare=False)

    def prepare(self) -> Prepared:
        context = self._context
        if self.route is None:
            return prepare(whole_book(context))
        return prepare(journey(context, self.title, [whole(context.book.route[self.route])]))

    def render(self, prepared: Prepared | None = None, press: Press = in_this_process) -> bytes:
        """The same book gives the same bytes. Content that cannot be printed raises ContentError."""
        return typeset_prepared(prepared or self.prepare(), self._context.book, press)


def site_pdfs(book: Book, language: Language) -> list[PdfJob]:
    """The whole book, then one per route."""
    context = Context(book, language)
    taken: set[str] = set()

    def file_name(wanted: str) -> str:
        stem, count = slug(wanted) or "linjebok", 1
        while (name := f"{stem}.pdf" if count == 1 else f"{stem}-{count}.pdf") in taken:
            count += 1
        taken.add(name)
        return name

    wanted = [(book.id, book.title, None), *((route.id, route.title, route.id) for route in book.routes)]
    return [PdfJob(file_name(name), title, route, context) for name, title, route in wanted]
