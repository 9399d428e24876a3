"""Empties a sheet of a workbook. The other sheets keep every byte, which no library that saves workbooks does."""

import io
import re
from collections.abc import Collection
from html import unescape
from posixpath import join, normpath, split
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

_EMPTY_XLSX = b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData/></worksheet>'
_EMPTY_ODS = b"<table:table-column/><table:table-row><table:table-cell/></table:table-row></table:table>"
_ATTRIBUTES = rb"""(?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*"""
_ODS_TABLE = re.compile(rb"(<table:table" + _ATTRIBUTES + rb">).*?</table:table>", re.DOTALL)


def without_rows(data: bytes, sheets: Collection[str]) -> bytes:
    """`data` is an .xlsx or .ods file that the reader has read, and `sheets` has names."""
    with ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    if "content.xml" in parts:
        parts["content.xml"] = _ODS_TABLE.sub(
            lambda table: table[1] + _EMPTY_ODS if _attributes(table[1])["name"] in sheets else table[0],
            parts["content.xml"],
        )
    else:
        _empty_xlsx(parts, sheets)
    written = io.BytesIO()
    with ZipFile(written, "w") as archive:
        for name, content in parts.items():
            # An entry with no date, so that the same workbook always gives the same bytes.
            archive.writestr(ZipInfo(name), content, ZIP_STORED if name == "mimetype" else ZIP_DEFLATED)
    return written.getvalue()


def _empty_xlsx(parts: dict[str, bytes], sheets: Collection[str]) -> None:
    book = next(
        one["Target"] for one in _tags(parts["_rels/.rels"], b"Relationship") if one["Type"].endswith("/officeDocument")
    ).lstrip("/")
    targets = {one["Id"]: one["Target"] for one in _tags(parts[_relations(book)], b"Relationship")}
    for sheet in _tags(parts[book], b"sheet"):
        if sheet["name"] in sheets:
            name = normpath(join(split(book)[0], targets[sheet["id"]])).lstrip("/")
            parts[name] = _EMPTY_XLSX
            parts.pop(_relations(name), None)
    # Excel asks to repair a workbook whose list of formulas names one that is gone, and remakes a missing list.
    parts.pop(join(split(book)[0], "calcChain.xml"), None)
    for name in ("[Content_Types].xml", _relations(book)):
        parts[name] = re.sub(rb"<[^<>]*calcChain[^<>]*/>", b"", parts[name])


def _relations(part: str) -> str:
    folder, name = split(part)
    return join(folder, "_rels", f"{name}.rels")


def _tags(xml: bytes, name: bytes) -> list[dict[str, str]]:
    return [_attributes(tag) for tag in re.findall(rb"<(?:\w+:)?" + name + _ATTRIBUTES + rb"/?>", xml)]


def _attributes(tag: bytes) -> dict[str, str]:
    """By their names less any prefix."""
    pairs = re.findall(r"""([\w.-]+)\s*=\s*("[^"]*"|'[^']*')""", tag.decode())
    return {name: unescape(value[1:-1]) for name, value in pairs}
