"""The printed books. pages/ decides what a page says, as plain data; typesetting/ decides how it looks."""

from linjebok.pdf.documents import book_pdf, bulletin_pdf, edition_on, editions, print_problems, replacement_pdf

__all__ = ["book_pdf", "bulletin_pdf", "edition_on", "editions", "print_problems", "replacement_pdf"]
