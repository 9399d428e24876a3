"""A Word file as it reads with its tracked changes accepted."""

from linjebok.importer.document import Document
from linjebok.importer.findings import Findings
from linjebok.importer.sources.word.archive import DAMAGED, Archive
from linjebok.importer.sources.word.body import Body
from linjebok.model.message import Message
from linjebok.reader.report import Unreadable


def read_word(data: bytes, name: str, findings: Findings) -> Document:
    try:
        body = Body(Archive(data), name, findings)
        return Document(name, body.read(), body.margins())
    except Unreadable:
        raise
    except DAMAGED as error:
        message = Message(
            "this is not a readable Word file; save it again as Word Document (.docx), without a password"
        )
        raise Unreadable(message) from error
