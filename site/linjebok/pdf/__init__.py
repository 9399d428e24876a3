"""The printed books. Python decides what a page says, as plain data; the templates in typst/ decide how it looks."""

from linjebok.pdf.jobs import PdfJob, site_pdfs
from linjebok.pdf.typeset import print_problems

__all__ = ["PdfJob", "print_problems", "site_pdfs"]
