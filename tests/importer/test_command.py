import zipfile

import pytest

from linjebok.editing.table_text import protected
from linjebok.importer.output.folder import Files
from linjebok.reader.files import sizes
from linjebok.reader.files.decoding import decode
from linjebok.reader.files.grids import clean
from word_files import write_word

LISTING = "Holm → Norrby\nKm\tSth\tSignaler\n17.300\t40\tHolm (Hlm)\n17.500\t\tMsi (1/5)\n17.600\t\t=1+1\n"


@pytest.fixture
def source(tmp_path):
    (tmp_path / "bok.txt").write_text(LISTING, encoding="utf-16")
    return tmp_path / "bok.txt"


def test_what_it_writes_builds_and_opens_in_excel(linjebok, source, tmp_path):
    result = linjebok("import", source, "--out", tmp_path / "bana")
    assert (result.exit_code, "routes/holm-norrby.csv: 3 rows from bok.txt:3" in result.output) == (0, True)
    assert (tmp_path / "bana/routes/holm-norrby.csv").read_bytes().decode().split("\r\n")[:4] == [
        "\ufeffkm;sth;typ;signatur;text;osäker;system;bevakning",
        "17+300;40;dp;Hlm;;;;",
        '17+500;;msi;;"=""\u200b1/5""";;;',
        '17+600;;övrigt;;"=""\u200b=1+1""";;;',
    ]
    assert linjebok("build", "--content", tmp_path / "bana", "--out", tmp_path / "site").exit_code == 0


@pytest.mark.parametrize("text", ["1/5", "22-60", "007", "1.5", "3 maj", "65 %", "+46 70 12", '=A("b")', "-x" * 200])
def test_a_cell_that_excel_would_change_is_protected_and_read_back(text):
    saved_by_excel = clean(protected(text))
    assert saved_by_excel == f"\u200b{text}"
    assert [clean(decode(cell.encode())) for cell in (protected(text), saved_by_excel)] == [text, text]


def test_a_folder_that_is_not_empty_is_refused(linjebok, source, tmp_path):
    result = linjebok("import", source, "--out", tmp_path)
    assert (result.exit_code, "is not empty" in result.output, list(tmp_path.iterdir())) == (2, True, [source])


def test_a_write_that_fails_leaves_no_half_book(tmp_path):
    with pytest.raises(OSError, match="name"):
        Files({"book.toml": "", "routes/a.csv": "", f"routes/{'b' * 300}.csv": ""}).write(tmp_path)
    assert list(tmp_path.iterdir()) == []


def zipped(content):
    def write(path):
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr("word/document.xml", content())

    return write


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.doc", b"\xd0\xcf\x11\xe0", "save it as Word Document (.docx)"),
        ("a.xls", b"\xd0\xcf\x11\xe0", "save it as Excel Workbook (.xlsx)"),
        ("a.txt", b"%PDF-1.7", "not a readable PDF"),
        ("a.txt", b"", "the file is empty"),
        ("a.txt", b" \n\n", "has no text"),
        ("a.txt", bytes(range(1, 200)), "save the file as UTF-8"),
        ("a.txt", b"Km\n1.000\n2.000\nSth\n40\nSignaler\nHatavla", "copied column by column"),
        ("a.txt", b"x" * 10_001, "longer than the limit"),
        ("a.txt", lambda path: path.write_bytes(b"\n" * (sizes.FILE_BYTES + 1)), "larger than the limit of 20 MB"),
        ("a.docx", b"\xd0\xcf\x11\xe0", "without a password"),
        ("a.docx", lambda path: path.write_bytes(write_word(path, "Text").read_bytes()[:-30]), "not a readable Word"),
        ("a.docx", zipped(lambda: "<document><body>"), "not a readable Word"),
        ("a.docx", zipped(lambda: '<!DOCTYPE d [<!ENTITY a "b">]><document/>'), "not a readable Word"),
        ("a.docx", zipped(lambda: "<workbook/>"), "not a Word file"),
        ("a.docx", zipped(lambda: "<document>" + "<p>" * 1000), "nested deeper"),
        ("a.docx", zipped(lambda: "<p/>" * 2_000_001), "more than the limit of 2,000,000"),
        ("a.docx", zipped(lambda: bytes(sizes.UNPACKED_BYTES + 1)), "unpacks to more than"),
        ("a.xlsx", b"PK\x03\x04", "not a readable"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_file_is_named_and_nothing_is_written(linjebok, tmp_path, name, content, message):
    path = tmp_path / name
    content(path) if callable(content) else path.write_bytes(content)
    result = linjebok("import", path, "--out", tmp_path / "bana")
    assert (result.exit_code, (tmp_path / "bana").exists()) == (1, False)
    assert result.output.startswith(f"{path}:")
    assert message in result.output
