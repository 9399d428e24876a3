"""A leg's pages: its heading, speed profile and listing."""

from linjebok.model.journey import Leg
from linjebok.pdf import keys, locomotives
from linjebok.pdf.listing import Listing
from linjebok.pdf.nodes import Node, main_heading, paragraph, styled
from linjebok.pdf.press import Press
from linjebok.pdf.profile import profile


def leg_title(leg: Leg) -> str:
    """The route's title, or the leg's own ends when it is a part of the route."""
    places = leg.places
    if len(leg.points) == len(leg.route.rows) or len(places) < 2:
        return leg.route.title
    return f"{places[0].name} → {places[-1].name}"


def gap_note(press: Press, gap: str) -> Node:
    words = [styled("strong", f"{press.language('Not covered by this book')}: "), gap]
    return {"t": "note", "blocks": [paragraph(words)]}


def leg_pages(press: Press, leg: Leg, key: str) -> Node:
    _, title = press.language, leg_title(leg)
    lead = [main_heading(title, key)]
    if leg.first == 0:
        lead += [gap_note(press, route.gap) for route in press.book.leading_to(leg.route) if route.gap]
    if leg.route.derived:
        lead.append(paragraph(styled("small", _("This listing is compiled from the book's tables."))))
    closing = [gap_note(press, leg.gap)] if leg.gap else []
    if leg.route.next and leg.last == len(leg.route.rows) - 1:
        onward = press.book.route[leg.route.next]
        link = {"t": "link", "to": keys.route(onward.id), "body": onward.title, "paged": True}
        closing.append(paragraph([f"{_('Next listing')}: ", link]))
    return {
        "t": "listing",
        "title": title,
        "lead": lead + profile(press, leg),
        "lines": Listing(press, leg).lines(),
        "foot": locomotives.foot(press, leg),
        "closing": closing,
        # What lies beyond these lines, when a long listing is cut into pieces.
        "above": None,
        "passed": None,
        "ahead": None,
    }
