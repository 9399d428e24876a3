import shutil
from itertools import count

import pytest

from editing import replace, write
from linjebok.pdf import book_pdf
from pdf.reading import Pdf


@pytest.fixture
def printed(linjebok, tmp_path):
    """Runs `linjebok pdf` and reads the result back."""
    numbers = count()

    def run(book, *options):
        out = tmp_path / f"{next(numbers)}.pdf"
        result = linjebok("pdf", book, "--out", out, *options)
        assert result.exit_code == 0, result.output
        return Pdf(out.read_bytes())

    return run


@pytest.fixture(scope="session")
def inlandsbanan_pdf(inlandsbanan):
    return Pdf(book_pdf(inlandsbanan))


@pytest.fixture
def second_edition(provbanan, tmp_path):
    """Provbanan with edition 1 kept, and edition 2 as yet the same."""
    shutil.move(shutil.copytree(provbanan, tmp_path / "outgoing" / "1").parent, provbanan / "editions")
    replace(provbanan / "book.toml", 'edition = "1"', 'edition = "2"')
    replace(provbanan / "book.toml", "2026-01-01", "2026-06-01")
    return provbanan


@pytest.fixture
def long_route(provbanan):
    """Ekeryd → Granvik over several pages: 80 from km 10.600, a crossing every 100 m, and no other speed."""
    crossings = "".join(f"{11 + number / 10:.3f},,vsi,,Väg {number},\n" for number in range(80))
    rows = f"10.000,40,dp,Ekr,,\n10.600,80,driftplatsgräns,,,\n{crossings}19.800,,hp,Fsö,,\n25.000,,dp,Gvk,,\n"
    write(provbanan / "routes/ekeryd-granvik.csv", "km,sth,typ,signatur,text,osäker\n" + rows)
    return provbanan
