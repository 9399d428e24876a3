"""Text pasted from Word, a spreadsheet or a PDF, and CSV."""

import re
from collections.abc import Iterator
from dataclasses import replace

from linjebok.importer.document import Block, Cell, Document, Paragraph, Span, Table, TableRow
from linjebok.importer.findings import Findings
from linjebok.importer.sources.looks import Look, add_run, split_lines
from linjebok.model.message import Message
from linjebok.reader.files import sizes
from linjebok.reader.files.grids import clean, csv_rows, too_many_cells
from linjebok.reader.report import Unreadable

# Programs that turn a Word file or a scan into text leave these.
_MARKUP = re.compile(r"(</?(?:u|b|i|s|p|del|strike|sup|strong|em)>|<br ?/?>|\*\*(?=[^\s*)])|(?<=[^\s*])\*\*|~~)")
_SWITCHES = {"u": "underlined", "b": "bold", "strong": "bold", "**": "bold", "i": "italic", "em": "italic"}
_SWITCHES |= {"s": "struck", "del": "struck", "strike": "struck", "~~": "struck", "sup": "raised"}
_SWITCHED = ("bold", "italic", "underlined", "struck", "raised")
# A spreadsheet quotes a cell that has several lines.
_QUOTED_CELL = re.compile(r'(?:^|(?<=\t))"((?:[^"\t]|""){0,10000})"(?=\t|$)', re.MULTILINE)
_LINE_BREAK = "\v"
_CSV_HEADER = re.compile(r'^"?km"? *[;,] *"?(?:sth|hastighet)', re.IGNORECASE | re.MULTILINE)
_COLUMN_BY_COLUMN = re.compile(r"^\f?Km\n\n?(?:\d{1,4}[.,+]\d{3}\n\n?){2}", re.MULTILINE)
_ITEM = re.compile(r"( *)(?:([-•*▪◦·\uf0b7])[ \t](?!\d+(?:[ \t]|$))|(\d{1,2}[.)])[ \t])\s*(?=\S)")


def read_text(text: str, name: str, findings: Findings) -> Document:
    if text.count("\n") > sizes.ROWS:
        raise too_many_cells(sizes.ROWS + 1)
    if found := _COLUMN_BY_COLUMN.search(text):
        message = Message(
            "the text was copied column by column, so nothing shows which speed belongs to which km; "
            "import the PDF itself"
        )
        raise Unreadable(message, text.count("\n", 0, found.start()) + 1)
    is_csv = name.lower().endswith(".csv") or bool(_CSV_HEADER.search(text[:2000]))
    lines = [(line.number, [*map(_unwrapped, line.cells)]) for line in csv_rows(text)] if is_csv else _lines(text)
    blocks: list[Block] = []
    rows: list[TableRow] = []
    for number, cells in (*lines, (0, [""])):
        origin = f"{name}:{number}"
        if max(map(len, cells)) > sizes.CELL_LENGTH:
            raise Unreadable(
                Message("the line is longer than the limit of {limit} characters", limit=sizes.CELL_LENGTH), number
            )
        if len(cells) > sizes.COLUMNS:
            raise too_many_cells(number)
        if len(cells) > 1:
            rows.append(TableRow(tuple(_cell(cell, origin, findings) for cell in cells), origin))
            continue
        blocks += [Table(tuple(rows))] if rows else []
        blocks.append(_paragraph(cells[0], origin, findings))
        rows = []
    return Document(name, blocks, shortens_km=is_csv, is_text=not is_csv)


def _unwrapped(cell: str) -> str:
    return clean(cell) if cell.startswith('="') else cell


def _lines(text: str) -> Iterator[tuple[int, list[str]]]:
    def unquoted(found: re.Match[str]) -> str:
        beside_tab = "\t" in text[max(found.start() - 1, 0) : found.end() + 1]
        return found[1].replace('""', '"').replace("\n", _LINE_BREAK) if "\n" in found[1] and beside_tab else found[0]

    number = 1
    for line in _QUOTED_CELL.sub(unquoted, text).replace("\f", "").split("\n"):
        if re.fullmatch(r"\|.*\|", line.strip()):
            cells = line.strip()[1:-1].split("|")
        else:
            cells = [line] if re.match(r" *[•▪◦·\uf0b7]\t", line) else line.split("\t")
        if not re.fullmatch(r"\|[-:| ]*-[-:| ]*", line.strip()):
            yield number, [cell.replace(_LINE_BREAK, "\n") for cell in cells]
        number += 1 + line.count(_LINE_BREAK)


def _spans(text: str, origin: str, findings: Findings) -> tuple[Span, ...]:
    spans: list[Span] = []
    on: dict[str, bool] = {}
    for number, piece in enumerate(_MARKUP.split(text)):
        tag = piece.strip("</ >")
        # A track is written <u> or <s> too, and then nothing closes it.
        is_markup = number % 2 and (f"</{tag}>" in text or tag == "br" or (tag == piece and text.count(tag) > 1))
        if is_markup and tag in _SWITCHES:
            on[_SWITCHES[tag]] = not on.get(_SWITCHES[tag])
        elif not is_markup or piece != "<p>":
            add_run(spans, "\n" if is_markup else piece, _look(on), origin, findings)
    return tuple(spans)


def _look(on: dict[str, bool]) -> Look:
    bold, italic, underlined, struck, raised = (on.get(name, False) for name in _SWITCHED)
    return Look(bold=bold, italic=italic, underlined=underlined, struck=struck, shift="super" * raised)


def _cell(text: str, origin: str, findings: Findings) -> Cell:
    return Cell(tuple(Paragraph(line, origin) for line in split_lines(_spans(text, origin, findings))))


def _paragraph(text: str, origin: str, findings: Findings) -> Paragraph:
    if heading := re.match(r"(#{1,6}) +(?=\S)", text):
        return Paragraph(_spans(text[heading.end() :], origin, findings), origin, level=len(heading[1]))
    item = _ITEM.match(text)
    paragraph = Paragraph(_spans(text[item.end() :] if item else text, origin, findings), origin)
    return replace(paragraph, marker=item[3] or "-", depth=min(len(item[1]) // 2, 3)) if item else paragraph
