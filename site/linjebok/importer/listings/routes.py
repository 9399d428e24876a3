"""Printed listings as routes with titles and opposites."""

from itertools import combinations, pairwise

from linjebok.importer.findings import Findings
from linjebok.importer.listings.draft import DraftRoute
from linjebok.importer.listings.further_columns import settle_gradient_signs, settle_tracks
from linjebok.importer.listings.kilometres import settle_kms
from linjebok.importer.listings.places import Places
from linjebok.importer.listings.rows import draft_route
from linjebok.importer.listings.speeds import settle_speeds
from linjebok.importer.output.names import unused_name
from linjebok.importer.pages.printed import PrintedListing
from linjebok.model.message import Message
from linjebok.model.text import slug
from linjebok.progress import progress


def routes_of(listings: list[PrintedListing], other_text: str, findings: Findings) -> tuple[list[DraftRoute], Places]:
    for listing in listings:
        settle_gradient_signs(listing, findings)
    routes = [route for route in map(draft_route, progress(listings, "Reading the listings")) if route.rows]
    places = Places(routes, other_text)
    ids: set[str] = set()
    for number, route in enumerate(routes, 1):
        settle_kms(route.rows)
        settle_tracks(route)
        settle_speeds(route)
        ends = _titled_ends(route, places) or _own_ends(route, places)
        route.title = " → ".join(ends) or f"Linjebeskrivning {number}"
        route.id = unused_name(route.title, ids)
        if not route.ends:
            findings.add(
                route.origin, Message("the listing has no title, and is called {title}", title=route.title), "book.toml"
            )
        if not _met(route) and any(row.km_end and row.speeds for row in route.rows):
            message = Message(
                "this may be a list of restrictions; no other listing has its speeds until you put them there"
            )
            findings.add(route.origin, message, f"routes/{route.id}.csv", about_speed=True)
    _pair(routes)
    return routes, places


def _met(route: DraftRoute) -> list[str]:
    """The places in the order the driver meets them."""
    found = (
        signature
        for row in route.rows
        for signature in (*(heading.signature for heading in row.headings), row.signature if row.mention else "")
    )
    return list(dict.fromkeys(filter(None, found)))


def _titled_ends(route: DraftRoute, places: Places) -> list[str]:
    """Both directions may be printed under one title, so the rows say which end is the start."""
    found = [places.find(end) or places.by_signature(end) for end in route.ends]
    names = [
        place.name if place else end.title() if end.isupper() else end
        for place, end in zip(found, route.ends, strict=True)
    ]
    met = _met(route)
    order = [met.index(place.reference) for place in found if place and place.reference in met]
    return names[::-1] if len(order) > 1 and order[0] > order[-1] else names


def _own_ends(route: DraftRoute, places: Places) -> list[str]:
    met = [place for one in _met(route) if (place := places.by_signature(one) or places.find(one))]
    # A hållställe lies within a driftplats, which is what the line is said to end at.
    met = [place for place in met if place.kind != "hst"] or met
    return [met[0].name, met[-1].name] if len(met) > 1 else []


def _pair(routes: list[DraftRoute]) -> None:
    """Opposites share most of their places, and meet them in the reverse order."""
    met = [_met(route) for route in routes]
    scored = []
    for one, other in combinations(range(len(routes)), 2):
        position = {place: at for at, place in enumerate(met[other])}
        order = [position[place] for place in met[one] if place in position]
        backwards = sum(after < before for before, after in pairwise(order))
        share = len(order) / max(len(met[one]), len(met[other]), 1)
        ends = [[slug(end) for end in routes[at].title.split(" → ")] for at in (one, other)]
        is_titled_so = len(ends[0]) > 1 and ends[0] == ends[1][::-1]
        if (len(order) > 1 and 2 * backwards >= len(order) and share > 0.5) or is_titled_so:
            scored.append((-share - is_titled_so, one, other))
    for _, one, other in sorted(scored):
        if not routes[one].opposite and not routes[other].opposite:
            routes[one].opposite, routes[other].opposite = routes[other].id, routes[one].id
