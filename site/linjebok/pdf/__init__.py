"""The printed books. Python decides what a page says, as plain data; the templates in typst/ decide how it looks."""

from linjebok.pdf.jobs import PdfJob, site_pdfs

__all__ = ["PdfJob", "site_pdfs"]
