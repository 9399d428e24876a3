"""The paragraphs and tables of a Word file."""

import posixpath
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from xml.etree.ElementTree import Element

from linjebok.importer.document import Block, Cell, Paragraph, Picture, Span, Table, TableRow
from linjebok.importer.findings import Findings
from linjebok.importer.sources.looks import Look, add_run, split_lines
from linjebok.importer.sources.word.archive import Archive, value
from linjebok.importer.sources.word.fields import Field, choice_of, equation_text
from linjebok.importer.sources.word.formats import Setting, is_merged_away
from linjebok.importer.sources.word.numbering import Numbering, spelt
from linjebok.importer.sources.word.pictures import as_shown
from linjebok.importer.sources.word.styles import Styles
from linjebok.importer.unclear import Cause, marked
from linjebok.model.message import Message
from linjebok.progress import progress
from linjebok.reader.files import sizes
from linjebok.reader.files.grids import too_many_cells
from linjebok.reader.report import Unreadable

_DELETED = Message("tracked deletions")
_IN_PARAGRAPH = ("r", "oMath", "sdt", "fldSimple", "bdo")
_INVISIBLE = ("rPr", "lastRenderedPageBreak", "softHyphen", "delText", "delInstrText", "instrText", "annotationRef")
_INVISIBLE_IN_NOTES = ("footnoteRef", "endnoteRef", "separator", "continuationSeparator")
_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Signs of the fonts Symbol and Wingdings, which Word puts in for a typed arrow or through Insert Symbol.
_SYMBOLS = {
    "symbol": dict(zip(b"\x2d\xa3\xac\xae\xb0\xb1\xb3\xb4\xb7\x2a\x3c\x3e", "–≤←→°±≥×•*<>", strict=True)),
    "wingdings": dict(zip(b"\xdf\xe0\xe7\xe8\xf0", "←→←→→", strict=True)),
}


@dataclass(slots=True)
class _Content:
    """A paragraph while it is being read. `floating` is the content of its text boxes that hold tables."""

    origin: str
    in_body: bool
    floating: list[Paragraph | Table] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    boxes: list[str] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)


class Body:
    def __init__(self, archive: Archive, name: str, findings: Findings) -> None:
        self.archive, self.name, self.findings = archive, name, findings
        roots = [target for kind, target in archive.relations("").values() if kind == "officeDocument"]
        part = roots[0] if roots else "word/document.xml"
        self.root = archive.tree(part)
        if self.root.tag != "document":
            raise Unreadable(
                Message("this is not a Word file, whatever its name says; save it as Word Document (.docx)")
            )
        self.relations = archive.relations(part)
        parts = dict(self.relations.values())
        trees = {
            kind: archive.tree(parts.get(kind, f"word/{kind}.xml"))
            for kind in ("styles", "numbering", "footnotes", "endnotes")
        }
        self.styles, self.numbering = Styles(trees["styles"]), Numbering(trees["numbering"])
        self.notes = {(note.tag, note.get("id")): note for kind in ("footnotes", "endnotes") for note in trees[kind]}
        self.note_counts = {"footnote": 0, "endnote": 0}
        self.tables = self.paragraphs = self.rows = 0
        self.fields: list[Field] = []
        self.setting = Setting()

    def read(self) -> list[Block]:
        return list(progress(self._blocks(self.root, ""), f"Reading {self.name}"))

    def margins(self) -> list[str]:
        parts = dict.fromkeys(target for kind, target in self.relations.values() if kind in ("header", "footer"))
        origin = Message("{name}, page header or footer", name=self.name)
        return [text for part in parts for text in self._texts(self.archive.tree(part), origin)]

    def _children(self, parent: Element, tags: tuple[str, ...], origin: str) -> Iterator[Element]:
        """Looks through content controls, insertions, links and whatever else wraps them."""
        for child in parent:
            if child.tag in tags:
                yield child
            elif child.tag in ("del", "moveFrom"):
                self.findings.leave_out(_DELETED, origin)
            elif child.tag == "AlternateContent":
                # Each child is the same thing over again, for another version of Word.
                yield from self._children(child[0], tags, origin) if len(child) else ()
            elif not child.tag.endswith("Pr") and child.find("sdtPr/showingPlcHdr") is None:
                yield from self._children(child, tags, origin)

    def _blocks(self, parent: Element, within: str) -> Iterator[Paragraph | Table]:
        """`within` is the origin of a cell, note or box, and empty in the body."""
        content = None
        for element in self._children(parent, ("p", "tbl", "altChunk"), within or self.name):
            if element.tag == "tbl":
                yield from self._table(element, within)
                continue
            self.paragraphs += not within
            content = content or _Content(
                within or Message("{name}, paragraph {number}", name=self.name, number=self.paragraphs), not within
            )
            if element.tag == "altChunk":
                raise Unreadable(
                    Message("the file has another file embedded as text; open it in Word and save it again")
                )
            if self.styles.is_contents(element):
                self.findings.leave_out(Message("lines of the table of contents"), content.origin)
                content = None
                continue
            self._runs(element, element, content)
            # A paragraph whose end is deleted runs on into the next.
            if all(element.find(f"pPr/rPr/{tag}") is None for tag in ("del", "moveFrom")):
                yield from (self._paragraph(element, content), *content.floating)
                content = None
        if content:
            yield from (self._paragraph(Element("p"), content), *content.floating)

    def _paragraph(self, element: Element, content: _Content) -> Paragraph:
        depth = min(max(int(self.styles.setting(element, "numPr/ilvl") or 0), 0), 8)
        return Paragraph(
            tuple(content.spans),
            content.origin,
            self.styles.level(element),
            self.numbering.next_marker(self.styles.setting(element, "numPr/numId"), depth),
            depth,
            self.styles.is_title(element),
            tuple(content.notes),
            tuple(content.boxes),
            tuple(content.pictures),
        )

    def _runs(self, parent: Element, paragraph: Element, content: _Content, unclear: Cause | None = None) -> None:
        for child in self._children(parent, _IN_PARAGRAPH, content.origin):
            if child.tag == "r":
                self._run(child, self.styles.look(child, paragraph, self.setting), unclear, content)
            elif child.tag == "oMath":
                self._unclear(equation_text(child), Cause.EQUATION, content)
            else:
                # A bound control shows data from elsewhere in the file, and bdo may turn the digits round.
                is_plain = child.find("sdtPr/dataBinding") is None or content.in_body
                is_plain &= child.tag == "sdt" or Field(child.get("instr", "")).is_plain
                if not is_plain and child.tag == "fldSimple" and not "".join(child.itertext()):
                    self._unclear("", Cause.FIELD, content)
                elif child.find("sdtPr/showingPlcHdr") is None:
                    self._runs(child, paragraph, content, unclear if is_plain else Cause.FIELD)

    def _run(self, run: Element, look: Look, unclear: Cause | None, content: _Content) -> None:
        if run.find("rPr/del") is not None:
            self.findings.leave_out(_DELETED, content.origin)
            return
        for part in run:
            if part.tag == "fldChar":
                self._field(part, look, content)
            elif part.tag == "instrText" and self.fields:
                self.fields[-1].code += part.text or ""
            elif not any(one.in_code or one.choice is not None for one in self.fields):
                cause = unclear if all(one.is_plain for one in self.fields) else Cause.FIELD
                self._run_part(part, replace(look, unclear=look.unclear or cause) if cause else look, content)
                for one in self.fields:
                    one.has_result |= part.tag not in _INVISIBLE

    def _field(self, part: Element, look: Look, content: _Content) -> None:
        step = part.get("fldCharType")
        if step == "begin":
            self.fields.append(Field(choice=choice_of(part)))
        elif self.fields and step == "separate":
            self.fields[-1].in_code = False
        elif self.fields:
            ended = self.fields.pop()
            if look.hidden or any(one.in_code for one in self.fields):
                return
            if ended.choice is not None:
                add_run(content.spans, ended.choice, look, content.origin, self.findings)
            elif not (ended.is_plain or ended.has_result):
                self._unclear(ended.code.strip()[:60], Cause.FIELD, content)

    def _unclear(self, text: str, cause: Cause, content: _Content) -> None:
        content.spans.append(Span(marked(text, cause, content.origin, self.findings)))

    def _run_part(self, part: Element, look: Look, content: _Content) -> None:
        if text := _text_of(part):
            add_run(content.spans, text, look, content.origin, self.findings)
        elif look.hidden or look.struck or part.tag in (*_INVISIBLE, *_INVISIBLE_IN_NOTES):
            return
        elif part.tag in ("footnoteReference", "endnoteReference"):
            self._note(part, content)
        elif part.tag == "commentReference":
            self.findings.leave_out(Message("comments"), content.origin)
        elif part.tag in ("drawing", "pict", "object", "AlternateContent"):
            if len(part):
                self._drawing(part[0] if part.tag == "AlternateContent" else part, content)
        elif part.tag != "t":
            self._unclear(" ".join(part.itertext()), Cause.FORMAT, content)

    @contextmanager
    def _within(self, setting: Setting) -> Iterator[None]:
        outer, self.setting = self.setting, setting
        yield
        self.setting = outer

    def _note(self, reference: Element, content: _Content) -> None:
        kind, mark = reference.tag.removesuffix("Reference"), ""
        if reference.get("customMarkFollows") not in ("1", "true"):
            self.note_counts[kind] += 1
            mark = spelt(self.note_counts[kind], "decimal" if kind == "footnote" else "lowerLetter") + ")"
            content.spans.append(Span(f" {mark} "))
        # Taking the note out keeps one that refers to itself from being read for ever.
        if (note := self.notes.pop((kind, reference.get("id")), None)) is not None:
            with self._within(Setting()):
                content.notes.append(" ".join((mark, *self._texts(note, content.origin))).strip())

    def _drawing(self, drawing: Element, content: _Content) -> None:
        boxes = list(self._children(drawing, ("txbxContent",), content.origin))
        for box in boxes:
            with self._within(Setting(fill=None)):
                if content.in_body and box.find("tbl") is not None:
                    content.floating += self._blocks(box, "")
                elif text := " ".join(self._texts(box, content.origin)):
                    content.boxes.append(text)
        described = drawing.find(".//docPr")
        description = "" if described is None else described.get("descr") or described.get("title", "")
        images = [*drawing.iter("blip"), *drawing.iter("imagedata")]
        for key, image in {one.get("embed") or one.get("link") or one.get("id", ""): one for one in images}.items():
            target = self.relations.get(key, ("", ""))[1]
            data = as_shown(self.archive.content(target), drawing, image)
            content.pictures.append(Picture(posixpath.basename(target), data, description))
        if not (images or boxes):
            content.pictures.append(Picture("", b"", description))

    def _texts(self, parent: Element, origin: str) -> list[str]:
        lines = self._lines(parent, origin)
        return [text for line in lines for text in (line.numbered_text, *line.notes, *line.boxes) if text]

    def _lines(self, parent: Element, origin: str) -> Iterator[Paragraph]:
        """A table within a cell gives a line for each of its rows."""
        for block in self._blocks(parent, origin):
            if isinstance(block, Table):
                yield from map(_as_one_line, block.rows)
            else:
                first, *rest = split_lines(block.spans)
                yield replace(block, spans=first)
                yield from (Paragraph(spans, origin) for spans in rest)

    def _table(self, table: Element, within: str) -> Iterator[Paragraph | Table]:
        self.tables += not within
        name = Message("{name}, table {number}", name=self.name, number=self.tables)
        elements = list(self._children(table, ("tr",), within or name))
        setting = self.styles.in_table(table, self.setting)
        # A table of one cell is a frame round its content.
        if len(elements) == 1 and len(cells := elements[0].findall("tc")) == 1 and elements[0].find("trPr/del") is None:
            with self._within(setting.in_cell(cells[0], elements[0])):
                framed = list(self._blocks(cells[0], within))
            yield from framed
            return
        rows = []
        for number, element in enumerate(elements if within else progress(elements, f"Reading {name}"), 1):
            origin = within or Message("{name}, row {number}", name=name, number=number)
            if element.find("trPr/del") is not None:
                self.findings.leave_out(_DELETED, origin)
            else:
                rows.append(self._row(element, origin, setting))
        if rows:
            yield Table(tuple(rows))

    def _row(self, row: Element, origin: str, setting: Setting) -> TableRow:
        cells = [Cell()] * min(int(value(row, "trPr/gridBefore", "0")), sizes.COLUMNS)
        for cell in self._children(row, ("tc",), origin):
            columns = max(int(value(cell, "tcPr/gridSpan", "1")), 1)
            with self._within(setting.in_cell(cell, row)):
                lines = () if cell.find("tcPr/cellDel") is not None else tuple(self._lines(cell, origin))
            cells.append(Cell(lines, columns, is_merged_away(cell, "vMerge")))
            if len(cells[-1].text) > sizes.CELL_LENGTH:
                raise Unreadable(
                    Message(
                        "{row} has a cell longer than the limit of {limit} characters",
                        row=origin,
                        limit=sizes.CELL_LENGTH,
                    )
                )
        self.rows += 1
        if self.rows > sizes.ROWS or sum(cell.columns for cell in cells) > sizes.COLUMNS:
            raise too_many_cells(1)
        return TableRow(tuple(cells), origin)


def _as_one_line(row: TableRow) -> Paragraph:
    lines = row.lines
    return Paragraph(
        tuple(span for line in lines for span in (*line.spans, Span(" "))),
        row.origin,
        notes=tuple(note for line in lines for note in line.notes),
        boxes=tuple(box for line in lines for box in line.boxes),
        pictures=tuple(picture for line in lines for picture in line.pictures),
    )


def _text_of(part: Element) -> str:
    if part.tag == "t":
        return (part.text or "").replace("\n", " ")
    if part.tag == "sym":
        code = int(part.get("char", "0"), 16) & 0xFF
        return _SYMBOLS.get(part.get("font", "").lower(), {}).get(code, chr(0xF000 + code))
    return _SIGNS.get(part.tag, "")
