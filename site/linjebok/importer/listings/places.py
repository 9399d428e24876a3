"""The places that the listings name, each once."""

import re
from collections import Counter
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from linjebok.importer.listings.draft import DraftRoute, DraftRow
from linjebok.importer.listings.headings import is_name, stretch_ends
from linjebok.importer.listings.objects import Mention
from linjebok.model.row_types import SIGNAL_KINDS
from linjebok.model.text import slug
from linjebok.reader.files.sizes import NAME_LENGTH

_NAMED = re.compile(r"(.*?),? ?(?:\((\w{1,6})\))? ?\*?[.:]?")


@dataclass(slots=True, eq=False)
class DraftPlace:
    """`starred` is the origin of a row that gives it an asterisk."""

    name: str
    signature: str
    kind: str = "dp"
    starred: str = ""
    rows: list[DraftRow] = field(default_factory=list)

    @property
    def reference(self) -> str:
        return self.signature or self.name


class Places:
    def __init__(self, routes: list[DraftRoute], other_text: str) -> None:
        """Fills in `kind` and `signature` of the rows. `other_text` may give the signature of a place with no row."""
        self.all: list[DraftPlace] = []
        self._by_name: dict[str, DraftPlace] = {}
        self._by_signature: dict[str, DraftPlace] = {}
        rows = [row for route in routes for row in route.rows]
        mentions = [(row, row.mention) for row in rows if row.mention]
        for row, mention in sorted(mentions, key=lambda pair: not pair[1].signature):
            self._place_of(mention).rows.append(row)
        # Where driftplatser are underlined or labelled, a place that is neither is of no known type.
        marks_driftplatser = sum(mention.kind == "dp" for _, mention in mentions) * 2 > sum(
            mention.kind in ("dp", "") for _, mention in mentions
        )
        signalled = {id(row) for route in routes for row in _after_home_signals(route.rows)}
        for place in self.all:
            _settle(place, marks_driftplatser and signalled.isdisjoint(map(id, place.rows)))
        for route in routes:
            self._name_places(route, other_text)

    def find(self, text: str) -> DraftPlace | None:
        """By name in any case, or as `Holm (Hlm)`."""
        found = _NAMED.fullmatch(text) if len(text) < 2 * NAME_LENGTH else None
        place = found and self._by_name.get(_key(found[1]))
        return place if found and place and found[2] in (None, place.signature) else None

    def by_signature(self, text: str) -> DraftPlace | None:
        return self._by_signature.get(text)

    def add(self, mention: Mention) -> DraftPlace:
        """A place that no listing has."""
        place = self._place_of(mention)
        place.kind = mention.kind or "plats"
        return place

    def _place_of(self, mention: Mention) -> DraftPlace:
        place = self._by_name.get(_key(mention.name))
        namesake = self._by_signature.get(mention.signature)
        if not place and namesake and SequenceMatcher(None, _key(namesake.name), _key(mention.name)).ratio() > 0.6:
            place = namesake
        if not place:
            place = DraftPlace(mention.name[:NAME_LENGTH], "" if namesake else mention.signature)
            self.all.append(place)
        self._by_name[_key(mention.name)] = place
        if mention.signature:
            self._by_signature.setdefault(mention.signature, place)
        return place

    def _name_places(self, route: DraftRoute, other_text: str) -> None:
        """Headings and rows such as `Växel (Hlm)` name a place too."""
        for row in route.rows:
            for heading in row.headings:
                place = self.find(heading.name)
                named = _NAMED.fullmatch(heading.name)
                if (
                    not place
                    and named
                    and heading.supervision
                    and is_name(heading.name)
                    and not stretch_ends(heading.name)
                ):
                    signed = re.search(rf"\b{re.escape(named[1])} \(([A-ZÅÄÖ]\w{{0,5}})\)", other_text)
                    place = self._place_of(Mention(named[1], named[2] or (signed[1] if signed else "")))
                heading.signature = place.reference if place else ""
            found = re.match(r"\(([^()]{1,100})\)[ .,:]*", row.text)
            if found and not row.mention and (place := self.by_signature(found[1]) or self.find(found[1])):
                row.signature, row.text = place.reference, row.text[found.end() :]


def _key(name: str) -> str:
    """Two names with one key would get one address, or are one name with and without a space."""
    return slug(name).replace("-", "")


def _after_home_signals(rows: list[DraftRow]) -> list[DraftRow]:
    found, inside = [], False
    for row in rows:
        if row.kind in (*SIGNAL_KINDS, "driftplatsgräns"):
            inside = row.kind in ("infsi", "msi")
        found += [row] if inside and row.mention else []
    return found


def _settle(place: DraftPlace, unmarked_is_unknown: bool) -> None:
    mentions = [(row, row.mention) for row in place.rows if row.mention]
    place.starred = next((row.origin for row, mention in mentions if mention.starred), "")
    kinds = Counter(mention.kind for _, mention in mentions if mention.kind)
    place.kind = kinds.most_common(1)[0][0] if kinds else "plats" if unmarked_is_unknown and not place.starred else "dp"
    for row, mention in mentions:
        row.kind, row.signature = place.kind, place.reference
        printed = f"{mention.name} ({mention.signature})" if mention.signature else mention.name
        respelt = mention.name.lower().replace(" ", "") != place.name.lower().replace(" ", "")
        if respelt or mention.signature not in ("", place.signature):
            ours = f"{place.name} ({place.signature})" if place.signature else place.name
            row.doubt(
                f"Underlaget har här ”{printed}”",
                f"'{printed}' is read as {ours}, since another row has that name or signature",
            )
        if mention.kind not in ("", place.kind):
            row.doubt(
                f"Underlaget anger här {mention.kind}",
                f"{place.name} is {mention.kind} here and {place.kind} elsewhere",
            )
