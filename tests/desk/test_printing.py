"""The site's PDFs, the day's sheet and replacement pages."""

import io
import re

from pypdf import PdfReader

from desk_staff import UP, pdf_text
from linjebok.desk.printing import jobs

ROUTE_PDF = f"/provbanan/pdf/{UP}.pdf"


def version_of(text):
    return re.search(r"Version (\w{4}-\w{4})", text)[1]


def test_no_pdf_is_waited_for_or_outdated_and_a_binder_is_updated_from_its_cover(railway, duty):
    printed = pdf_text(railway.visitor().get(ROUTE_PDF))
    assert f"pdf/{UP}.pdf" in railway.listing() and "Rälsbrott" not in printed
    duty.issue()
    assert list(railway.site.rglob("*.pdf")) == []
    pages = f"provbanan/ersattningssidor.pdf?rutt={UP}&version="
    leaves = pdf_text(duty.get(pages + version_of(printed).lower().replace("-", " ")))
    anew = pdf_text(railway.visitor().get(ROUTE_PDF))
    assert "Rälsbrott" in anew and "Rälsbrott" in leaves
    assert re.search(f"Ersätter.*{version_of(printed)}.*{version_of(anew)}", leaves)
    assert "någon sådan version" in duty.get(pages + "2222-2222").text
    assert "Skriv versionen" in duty.get(pages).text
    assert "inte publicerat något" in duty.get(pages + "&tid=2001-01-01T00:00").text
    assert version_of(pdf_text(duty.get(pages + "&tid=2090-01-01T00:00"))) == version_of(anew)

    sheet = duty.get("provbanan/dagsblad.pdf?papper=a4")
    assert "Rälsbrott" in pdf_text(sheet)
    assert round(PdfReader(io.BytesIO(sheet.response.data)).pages[0].mediabox.width) == 595


def test_a_pdf_that_is_overtaken_by_a_restriction_is_not_served(railway, duty, monkeypatch):
    def overtaken(*_):
        duty.issue()
        return b"%PDF outdated", "2222-2222"

    with monkeypatch.context() as patch:
        patch.setattr(jobs, "edition", overtaken)
        answer = railway.visitor().get(ROUTE_PDF).response
    assert (answer.status_code, answer.headers["Refresh"]) == (503, "5")
    assert "Rälsbrott" in pdf_text(railway.visitor().get(ROUTE_PDF))
