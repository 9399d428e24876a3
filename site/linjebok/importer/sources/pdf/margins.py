"""Running heads and feet: the lines that come back at the same height, page after page."""

import re
from collections import Counter, defaultdict

from linjebok.importer.listings.headings import is_route_title
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.listings.words import KM, PAGE_NUMBER
from linjebok.importer.sources.looks import with_symbols
from linjebok.importer.sources.pdf.header import is_km_title
from linjebok.importer.sources.pdf.layout import Line, Page

# The share of a page's height that a margin may take, and the most lines in it.
_MARGIN, _MOST_LINES = 0.16, 4


def take_margins(pages: list[Page]) -> None:
    """Moves them from each page's `lines` to its `margins`."""
    for at_top in (True, False):
        outer = {page.number: _outer_lines(page, at_top) for page in pages}
        levels: dict[int, list[set[str]]] = defaultdict(list)
        for page in pages:
            for line in outer[page.number]:
                levels[_level(page, line, at_top)].append(_patterns(page, line))
        running = {level for level in levels if _is_running(levels, level, len(pages))}
        for page in pages:
            found = [
                at
                for at, line in enumerate(outer[page.number], 1)
                if _level(page, line, at_top) in running
                or _is_page_number(line, page)
                or (at_top and at == 1 and _names_route(line))
            ]
            count = next((count for count in found[::-1] if _stands_apart(page, count, at_top)), 0)
            # A page's number is no speed, however near the table it stands.
            edge = outer[page.number][0] if found[:1] == [1] else None
            count = count or int(edge is not None and (edge.text.isdecimal() or _is_page_number(edge, page)))
            page.margins += outer[page.number][:count]
            page.lines = page.lines[count:] if at_top else page.lines[: len(page.lines) - count]


def _level(page: Page, line: Line, at_top: bool) -> int:
    return round(line.box.middle - page.box.top if at_top else page.box.bottom - line.box.middle)


def _outer_lines(page: Page, at_top: bool) -> list[Line]:
    """From the edge inwards, up to anything that may be part of a listing."""
    found = []
    for line in page.lines[:: 1 if at_top else -1][:_MOST_LINES]:
        texts = [phrase.text for phrase in line.phrases]
        is_row = re.fullmatch(KM, texts[0]) or any(re.fullmatch(r"\d+ ?[.,+] ?\d{3}", text) for text in texts)
        is_row = is_row or any(starts_with_object(text) for text in (texts[0], texts[-1]) if "(" not in text)
        if _level(page, line, at_top) > _MARGIN * page.box.height or is_row or any(map(is_km_title, texts)):
            break
        found.append(line)
    return found


def _patterns(page: Page, line: Line) -> set[str]:
    """A figure alone is a page's number only if it keeps step with the pages. Otherwise it may be a speed."""
    texts = (phrase.text for phrase in line.phrases)
    return {str(int(text) - page.number) if text.isdecimal() else re.sub(r"\d+", "#", text) for text in texts}


def _is_running(levels: dict[int, list[set[str]]], level: int, pages: int) -> bool:
    lines = [patterns for near in (level - 1, level, level + 1) for patterns in levels.get(near, ())]
    counts = Counter(pattern for patterns in lines for pattern in patterns)
    repeated = sum(any(counts[pattern] > 1 for pattern in patterns) for patterns in lines)
    # Where nearly every page has such a line, it may name a short chapter and so seldom be repeated.
    least = 0.3 if len(lines) >= max(6, 0.6 * pages) else 0.6
    return repeated >= least * len(lines) and len(lines) >= 0.4 * pages


def _is_page_number(line: Line, page: Page) -> bool:
    """Where no other page has one, a figure alone must be this page's number, and no likely speed."""
    if (line.text == str(page.number) and page.number % 5) or re.search(
        rf"\b[Ss]ida {page.number}\b(?: \(| av )", line.text
    ):
        return True
    return any(re.search(r"[a-z(]", one.text) and PAGE_NUMBER.fullmatch(one.text) for one in line.phrases)


def _names_route(line: Line) -> bool:
    """A title has its line to itself."""
    return len(line.phrases) > 1 and any(is_route_title(with_symbols(one.text)) for one in line.phrases)


def _stands_apart(page: Page, count: int, at_top: bool) -> bool:
    last, *rest = page.lines[:: 1 if at_top else -1][count - 1 : count + 1]
    return not rest or -last.box.shared_height(rest[0].box) > 0.4 * last.whole.size
