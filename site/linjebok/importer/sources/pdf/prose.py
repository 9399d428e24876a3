"""Lines of text as paragraphs, list items and headings."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from linjebok.importer.document import Paragraph, Span
from linjebok.importer.findings import Findings
from linjebok.importer.sources.looks import Look, add_run
from linjebok.importer.sources.pdf.layout import Line, Page, Phrase

_BULLET, _NUMBER = re.compile(r"[•▪◦·‣●○■\uf0b7\uf0a7]"), re.compile(r"\d{1,2}[.)]|[a-z]\)")
_BROKEN_WORD = re.compile(r"[a-zåäöé]{2}[-‐]$|\xad$")
_LONGEST_HEADING = 120


def marker_of(line: Line) -> str:
    """A list item's number, or `-` for a bullet."""
    first, *rest = line.whole.words
    return (
        "" if not rest else "-" if _BULLET.fullmatch(first.text) else first.text * bool(_NUMBER.fullmatch(first.text))
    )


def is_broken_word(above: Phrase, below: Phrase) -> bool:
    """`väg- och` keeps its hyphen."""
    return bool(_BROKEN_WORD.search(above.text) and re.match(r"(?!och |eller |samt )[a-zåäöé]", below.text))


def spans_of(phrases: list[Phrase], origin: str, findings: Findings) -> tuple[Span, ...]:
    """The lines of one paragraph."""
    runs = list(phrases[0].runs)
    for above, phrase in pairwise(phrases):
        text, look = runs[-1]
        if is_broken_word(above, phrase):
            runs[-1] = text[:-1], look
        elif not re.search(r"\S[-–/]$", above.text) or (above.text.endswith("-") and phrase.text[0].islower()):
            runs.append((" ", look if look == phrase.runs[0][1] else Look()))
        runs += phrase.runs
    spans: list[Span] = []
    for look, same in groupby(runs, lambda run: run[1]):
        add_run(spans, "".join(text for text, _ in same), look, origin, findings)
    return tuple(spans)


@dataclass(slots=True)
class Text:
    """A paragraph's lines."""

    page: Page
    lines: list[Line]

    @property
    def size(self) -> float:
        return round(self.lines[0].whole.size * 2) / 2

    @property
    def length(self) -> int:
        return sum(len(line.text) for line in self.lines)

    def takes(self, line: Line, page: Page, right: float) -> bool:
        """Whether the paragraph wraps onto the line. `right` is where its page's text ends."""
        last, size = self.lines[-1], line.whole.size
        is_alike = abs(last.whole.size - size) < 0.3 and last.whole.is_bold == line.whole.is_bold
        if not is_alike or marker_of(line):
            return False
        if page is not self.page:
            return line.text[0].islower() and last.text[-1] not in ".!?:"
        is_full = last.box.right + line.whole.words[0].box.width + size > right
        return line.box.top - last.box.bottom < 0.75 * size and (is_full or line.text[0].islower())


class Ranks:
    """Tells headings by the size of their type."""

    def __init__(self, texts: list[Text], pages: list[Page]) -> None:
        anywhere, in_sentences = Counter[float](), Counter[float]()
        for line in (line for page in pages for line in page.lines):
            anywhere[round(line.whole.size * 2) / 2] += len(line.text)
        for text in (text for text in texts if text.lines[-1].text.endswith(".")):
            in_sentences[text.size] += text.length
        self.body = max((size for sizes in (anywhere, in_sentences) for size, _ in sizes.most_common(1)), default=0)
        large = [text for text in texts if text.size > 1.08 * self.body and text.length < _LONGEST_HEADING]
        largest = [text for text in large if text.size == max(one.size for one in large[:50])]
        self.title = largest[0] if len(largest) == 1 and largest[0].page.number == 1 and len(large) > 1 else None
        # A cover has sizes of its own.
        has_cover = len(pages) > 2 and self.title is not None and len(pages[0].lines) < 15
        sizes = {text.size for text in large if text is not self.title and (text.page.number > 1 or not has_cover)}
        self.sizes = sorted(sizes, reverse=True)[:8]

    def paragraph(self, text: Text, findings: Findings) -> Paragraph:
        phrases, origin = [line.whole for line in text.lines], text.page.origin
        marker, level = marker_of(text.lines[0]), 0
        if not any(map(str.isalpha, phrases[0].text)):
            pass
        elif text.length < _LONGEST_HEADING and text.size in self.sizes:
            level = self.sizes.index(text.size) + 1
        elif (
            self.sizes and text.length < 80 and phrases[0].is_bold and phrases[-1].text[-1] not in ".!:" and not marker
        ):
            level = len(self.sizes) + 1
        if marker:
            phrases[0] = Phrase(phrases[0].words[1:])
        paragraph = Paragraph(spans_of(phrases, origin, findings), origin, level, marker)
        return replace(paragraph, is_title=True, level=0) if text is self.title else paragraph
