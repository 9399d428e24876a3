"""`linjebok new`."""

import re

from editing import write
from linjebok.library import inspect_book


def test_the_new_book_uses_every_feature_and_passes_strict(linjebok, tmp_path):
    folder = tmp_path / "böcker" / "Min bana"
    assert linjebok("new", folder).exit_code == 0
    assert linjebok("check", folder, "--strict").exit_code == 0
    inspection = inspect_book(folder)
    book = inspection.book
    kinds = {"", "brake-percent", "vehicle-speed", "axles", "wagon-weight", "gradient", "restrictions", "boards"}
    assert kinds <= {table.kind for table in book.tables.values()}
    assert {restriction.ends is None for restriction in book.restrictions} == {True, False}
    assert {route.derived for route in book.routes} == {phone.mobisir for phone in book.phones} == {True, False}
    assert all((book.images, book.errata, book.abbreviations, book.rules, book.alarm, inspection.accepted))
    assert (book.id, book.status) == ("min-bana", "sample")


def test_its_tables_open_right_in_swedish_excel(linjebok, tmp_path):
    linjebok("new", tmp_path / "bok")
    for path in (tmp_path / "bok").rglob("*.csv"):
        text = path.read_bytes().decode()
        assert text.startswith("\ufeff")
        assert ";" in text.partition("\r\n")[0]
        # What Excel would take for a formula, a date, or a number that it may shorten.
        risky = r"[=+@-].+|\d\d?[-/.]\d\d?|\d+\.\d+|0\d+"
        assert [cell for cell in re.split(r";|\r\n", text) if re.fullmatch(risky, cell)] == []


def test_a_folder_with_files_is_left_alone(linjebok, tmp_path):
    write(tmp_path / "book.toml", "mitt")
    result = linjebok("new", tmp_path)
    assert (result.exit_code, [path.read_text() for path in tmp_path.iterdir()]) == (2, ["mitt"])
    assert "is not empty" in result.output


def test_a_reserved_name_is_refused(linjebok, tmp_path):
    assert linjebok("new", tmp_path / "kiosk").exit_code == 2
    assert list(tmp_path.iterdir()) == []
