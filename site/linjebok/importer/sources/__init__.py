"""The editor's files as documents."""

from pathlib import Path

from linjebok.importer.document import Document
from linjebok.importer.findings import Findings
from linjebok.importer.limits import Deadline, Limits
from linjebok.importer.prose.sections import has_content
from linjebok.importer.sources.pdf import read_pdf
from linjebok.importer.sources.text import read_text
from linjebok.importer.sources.word import read_word
from linjebok.importer.sources.workbook import read_workbook
from linjebok.model.message import Message
from linjebok.model.problem import ContentError, Problem, Source
from linjebok.reader.files import sizes
from linjebok.reader.files.decoding import decode
from linjebok.reader.report import Unreadable

_WORD, _WORKBOOK = (".docx", ".docm", ".dotx"), (".xlsx", ".xlsm", ".ods")
_AS_WORD = Message("open it in Word or LibreOffice and save it as Word Document (.docx)")
_AS_WORKBOOK = Message("open it in Excel or LibreOffice and save it as Excel Workbook (.xlsx)")
_REMEDIES = {
    **dict.fromkeys((".doc", ".odt", ".fodt", ".rtf", ".pages", ".htm", ".html"), _AS_WORD),
    **dict.fromkeys((".xls", ".xlsb", ".fods", ".numbers"), _AS_WORKBOOK),
}
_PICTURE = Message("this is a picture; import reads a PDF, a Word file, a workbook or text")
_NOT_TEXT = {
    b"{\\rtf": Message("this is an RTF file; {remedy}", remedy=_AS_WORD),
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
}


def read_documents(paths: list[Path], findings: Findings, limits: Limits, deadline: Deadline) -> list[Document]:
    """Raises ContentError with the fault of each file that cannot be read."""
    documents: list[Document] = []
    problems = []
    for path in dict.fromkeys(paths):
        try:
            deadline.check()
            found = _read(path, findings, limits, deadline)
            if not any(has_content(document.blocks) for document in found):
                raise Unreadable(Message("the file has no text"))
            documents += found
        except Unreadable as error:
            problems.append(Problem(Source(str(path), error.line), error.message, code="unreadable"))
    if problems:
        raise ContentError(problems)
    return documents


def _read(path: Path, findings: Findings, limits: Limits, deadline: Deadline) -> list[Document]:
    ending, name = path.suffix.lower(), path.name.encode(errors="replace").decode()
    if ending in _REMEDIES:
        raise Unreadable(Message("a {kind} file cannot be imported; {remedy}", kind=ending, remedy=_REMEDIES[ending]))
    with path.open("rb") as file:
        data = file.read(limits.bytes + 1)
    if len(data) > limits.bytes:
        raise Unreadable(
            Message("the file is larger than the limit of {limit} MB", limit=format(limits.bytes / sizes.MB, "g"))
        )
    if not data:
        raise Unreadable(Message("the file is empty"))
    for start, message in _NOT_TEXT.items():
        if data.startswith(start):
            raise Unreadable(message)
    if ending == ".pdf" or data.startswith(b"%PDF-"):
        return [read_pdf(data, name, findings, limits.pages, deadline)]
    if ending in _WORD:
        return [read_word(data, name, findings)]
    if ending in _WORKBOOK:
        return read_workbook(data, name, findings)
    return [read_text(decode(data), name, findings)]
