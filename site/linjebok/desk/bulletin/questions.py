"""What is unlikely enough that the duty officer is asked about it before it is published."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from linjebok.desk.bulletin.plan import Plan
from linjebok.desk.bulletin.stretch import sentence
from linjebok.desk.problems import shown
from linjebok.desk.store.log import listed
from linjebok.language import Language
from linjebok.language.bulletin import direction_words, entry_name, where_words
from linjebok.model.bulletin import Entry

_ = Language()
_LONG_METRES = 20_000
_FAR_AHEAD = timedelta(days=30)


def questions(plan: Plan, now: datetime) -> Iterator[str]:
    assert plan.new
    if plan.old:
        yield from _eased(plan.old, plan.new)
    yield from _unlikely(plan, plan.new, now)
    yield from (sentence(one.text) for one in shown(plan.warnings))
    if plan.outside:
        entries = [f"{entry_name(entry, _)}, {where_words(plan.edition, entry, _)}" for entry in plan.outside]
        yield _("This also publishes what has been changed outside the desk: {entries}.", entries=listed(entries))


def overlapping(plan: Plan, now: datetime) -> list[Entry]:
    """Other entries on the same stretch. One of them may be the same report, which a colleague has dealt with."""
    new = plan.new
    found = {
        other.id: other
        for span in (new.spans if new else ())
        for other, theirs in plan.edition.bulletin.along(span.route)
        if theirs and theirs.from_distance <= span.to_distance and span.from_distance <= theirs.to_distance
    }
    return [other for other in found.values() if other != new and other.phase(now) != "ended"]


def _eased(old: Entry, new: Entry) -> Iterator[str]:
    if old.kmh and new.kmh and new.kmh > old.kmh:
        yield _("The speed is raised from {old} to {new}.", old=old.kmh, new=new.kmh)
    if new.starts.timestamp() > old.starts.timestamp():
        yield _("It begins later than before, and does not hold until {time}.", time=_.moment(new.starts))
    if new.ends and (not old.ends or new.ends.timestamp() < old.ends.timestamp()):
        yield _("It ends sooner than before, at {time}.", time=_.moment(new.ends))
    covered = all(
        any(
            now.route == was.route and now.from_distance <= was.from_distance <= was.to_distance <= now.to_distance
            for now in new.spans
        )
        for was in old.spans
    )
    if not new.whole_book and (old.whole_book or not covered):
        yield _("It is lifted from a part of what it has covered.")


def _unlikely(plan: Plan, new: Entry, now: datetime) -> Iterator[str]:
    """Only about what is new, so that prolonging an entry asks nothing again."""
    old = plan.old
    if new.kmh and new.kmh % 5 and not (old and old.kmh == new.kmh):
        yield _("{speed} is an unusual speed.", speed=new.kmh)
    if not (old and old.starts == new.starts):
        if new.starts > now + _FAR_AHEAD:
            yield _("It does not begin until {time}.", time=_.moment(new.starts))
        elif new.starts < now - timedelta(days=1):
            yield _("It began as early as {time}.", time=_.moment(new.starts))
    if old and old.spans == new.spans:
        return
    metres = max((span.to_distance - span.from_distance for span in new.spans), default=0)
    if new.whole_book and new.kind == "closure":
        yield _("Every line in the book is closed.")
    elif new.kmh and not metres:
        yield _("It begins and ends at the same km, and so has no length.")
    elif metres > _LONG_METRES and new.kmh:
        yield _("The stretch is {length} km long.", length=_.number(metres / 1000, "0.0"))
    if only := direction_words(plan.edition, new, _):
        yield _("{only}. Trains in the other direction are told nothing.", only=only)
