"""A change between two editions as a sentence."""

from linjebok.diff.change import Change
from linjebok.language import Language


def change_subject(change: Change, _: Language) -> str:
    """`km 17.300 towards Granvik`."""
    where = _("{where} towards {place}", where=change.where, place=change.towards) if change.towards else change.where
    area = {
        "restriction": _("Temporary restriction"),
        "closure": _("Closure"),
        "warning": _("Warning"),
        "message": _("Message"),
        "rule": _("Rules"),
        "phone": _("Phone"),
        "table": _("Table"),
        "chapter": _("Chapter"),
        "place": _("Place"),
        "route": _("Listing"),
        "track": _("Track on the map"),
    }.get(change.area)
    return f"{area}: {where}" if area else where


def action_words(change: Change, _: Language) -> str:
    return {"added": _("New"), "removed": _("Removed"), "changed": _("Changed")}[change.action]


def change_sentence(change: Change, _: Language) -> str:
    """`km 17.300 towards Granvik: 50 → 40`."""
    subject = change_subject(change, _)
    if change.action == "changed":
        return f"{subject}: {change.old or _('(empty)')} → {change.new or _('(empty)')}"
    return ": ".join(filter(None, (subject, action_words(change, _).lower(), change.new or change.old)))
