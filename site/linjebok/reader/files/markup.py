"""XML from a workbook, a Word file or a GPX file, read a piece at a time. Tags and attributes lose their prefixes."""

from collections.abc import Collection, Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from linjebok.reader.files import sizes

_CHUNK = 1 << 16


class BadXml(ValueError):
    def __init__(self, cause: str, line: int) -> None:
        super().__init__(cause)
        self.line = line


class HasDoctype(BadXml):
    """Its entities could expand without limit."""


class PastLimit(BadXml):
    """An element is nested too deeply, or holds too many others."""


def elements(xml: bytes | str, whole: Collection[str]) -> Iterator[Element]:
    """An element named in `whole` comes with all that it holds. Any other comes empty, where it starts."""
    return (element for element, _ in elements_with_lines(xml, whole))


def elements_with_lines(xml: bytes | str, whole: Collection[str]) -> Iterator[tuple[Element, int]]:
    return _Parser(whole, sizes.NESTING, 1_000_000).read(xml)


def tree(xml: bytes | str, deepest: int, most: int) -> Element:
    """The root, with at most `most` elements and `deepest` levels."""
    [(root, _)] = _Parser(None, deepest, most).read(xml)
    return root


def is_true(value: str | None) -> bool:
    return value in ("1", "true")


class _Parser:
    def __init__(self, whole: Collection[str] | None, deepest: int, most: int) -> None:
        self.whole, self.deepest, self.most = whole, deepest, most
        self.ready: list[tuple[Element, int]] = []
        self.builder: TreeBuilder | None = None
        self.depth = self.count = self.line = 0
        self.expat = expat.ParserCreate()
        self.expat.buffer_text = True
        self.expat.StartDoctypeDeclHandler = self._doctype
        self.expat.StartElementHandler, self.expat.EndElementHandler = self._start, self._end
        self.expat.CharacterDataHandler = self._text

    def read(self, xml: bytes | str) -> Iterator[tuple[Element, int]]:
        for at in range(0, len(xml), _CHUNK):
            try:
                self.expat.Parse(xml[at : at + _CHUNK], at + _CHUNK >= len(xml))
            except expat.ExpatError as error:
                raise BadXml(expat.ErrorString(error.code), error.lineno) from error
            yield from self.ready
            self.ready.clear()

    def _doctype(self, *_: object) -> None:
        raise HasDoctype("a DOCTYPE", self.expat.CurrentLineNumber)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        plain = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        if self.builder is None:
            self.line = self.expat.CurrentLineNumber
            if self.whole is not None and tag not in self.whole:
                self.ready.append((Element(tag, plain), self.line))
                return
            self.builder, self.count = TreeBuilder(), 0
        self.builder.start(tag, plain)
        self.depth += 1
        self.count += 1
        if self.depth > self.deepest or self.count > self.most:
            raise PastLimit("too deep or too large", self.expat.CurrentLineNumber)

    def _end(self, name: str) -> None:
        if self.builder is not None:
            element = self.builder.end(name.rpartition(":")[2])
            self.depth -= 1
            if not self.depth:
                self.ready.append((element, self.line))
                self.builder = None

    def _text(self, text: str) -> None:
        if self.builder is not None:
            self.builder.data(text)
