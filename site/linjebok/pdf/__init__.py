"""The printed books. pages/ decides what a page says, as plain data; typesetting/ decides how it looks."""

from linjebok.pdf.jobs import PdfJob, site_pdfs
from linjebok.pdf.typesetting.pool import Pool
from linjebok.pdf.typesetting.typeset import Prepared, print_problems

__all__ = ["PdfJob", "Pool", "Prepared", "print_problems", "site_pdfs"]
