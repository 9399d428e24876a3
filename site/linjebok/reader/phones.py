"""phones.csv."""

import re

from linjebok.model.message import Message
from linjebok.model.place import Phone
from linjebok.model.text import slug
from linjebok.reader.files import cells
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import Folder
from linjebok.reader.files.records import read_records
from linjebok.reader.places import Places
from linjebok.reader.report import Report, Unreadable

_network = cells.one_of(("MobiSIR", "GSM-R"), Message("network"))
_AS_TEXT = Message("format the column as Text and type the number again")
# Matched against a group's slug.
_LIKE_ALARM = re.compile(r"(^|-)(a?larm|sos(-|$)|nod(nummer|samtal|telefon|-|$)|emergency)|^(lram|lamr|lar|lam|larn)$")


def read_phones(folder: Folder, places: Places) -> tuple[Phone, ...]:
    phones = []
    columns = Columns(("grupp", "nummer"), ("signatur", "funktion", "nät"), only_shown=True)
    for record in read_records(folder, "phones", columns):
        place = record.optional("signatur", places.place, "unknown-place")
        network = record.optional("nät", _network)
        number = record.required("nummer", _any_number if network else public_number, "bad-phone")
        if number:
            called = (record["grupp"], place, record["funktion"], number)
            phones.append(Phone(*called, network == "MobiSIR", record.source, network == "GSM-R"))
    _warn_of_missed_alarms(phones, folder.report)
    return tuple(phones)


def _warn_of_missed_alarms(phones: list[Phone], report: Report) -> None:
    """An empty group below Larm may be meant as "the same again"."""
    below_alarm = False
    for phone in phones:
        below_alarm = phone.is_alarm or (below_alarm and not phone.group)
        if not phone.is_alarm and (below_alarm or _LIKE_ALARM.search(slug(phone.group))):
            group = Message("the group '{group}'", group=phone.group) if phone.group else Message("an empty group")
            message = Message(
                "{number} is no alarm number, since it has {group}; write Larm if it is one",
                number=phone.number,
                group=group,
            )
            report.warn(phone.source, "alarm-group", f"{phone.group} {phone.number}", message)


def _any_number(text: str) -> str:
    if re.fullmatch(r"\d[.,]\d+E\+?\d+|-\d+|\d+[.,]\d+", text, re.IGNORECASE):
        raise Unreadable(
            Message(
                "'{text}' is a phone number that a spreadsheet has calculated with; {as_text}",
                text=text,
                as_text=_AS_TEXT,
            )
        )
    digits = len(re.findall("[0-9]", text))
    if not re.fullmatch(rf"\+?[{cells.DASHES}0-9 ()]+", text) or not 3 <= digits <= 15:
        raise Unreadable(
            Message("'{text}' is not one phone number; give each number a row, and put words under funktion", text=text)
        )
    if text.startswith("+") and "(0)" in text:
        raise Unreadable(Message("'{text}' would be dialled with its (0); leave that out", text=text))
    return text


def public_number(text: str) -> str:
    """Short numbers such as 112, 114 14 and 116 117 are the only ones with no area code."""
    digits = re.sub(r"\D", "", _any_number(text))
    if len(digits) <= 6 or text.lstrip("(").startswith(("0", "+")):
        return text
    # Without its zero, a Swedish number has nine digits at most.
    if len(digits) > 9:
        raise Unreadable(
            Message("'{text}' looks like a foreign number without its +; write +{text}, in a column of Text", text=text)
        )
    raise Unreadable(
        Message(
            "'{text}' has lost its leading zero; {as_text}. A foreign number starts with + and its country",
            text=text,
            as_text=_AS_TEXT,
        )
    )
