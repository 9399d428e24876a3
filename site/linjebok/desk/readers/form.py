"""The form for one reader."""

from wtforms import RadioField, SelectChoice, SelectMultipleField, StringField, TelField, ValidationError
from wtforms.validators import InputRequired
from wtforms.widgets import CheckboxInput

from linjebok.desk.context import desk
from linjebok.desk.forms import OnceForm
from linjebok.desk.store.readers import Details, Reader
from linjebok.language import Language
from linjebok.reader.phones import public_number
from linjebok.reader.report import Unreadable

_ = Language()


class ReaderForm(OnceForm):
    namn = StringField(validators=[InputRequired()])
    nummer = StringField()
    telefon = TelField()
    typ = RadioField(choices=[SelectChoice("person", _("Person")), SelectChoice("kiosk", _("Kiosk"))], default="person")
    bocker = SelectMultipleField(option_widget=CheckboxInput())

    def __init__(self, old: Reader | None = None) -> None:
        known = old.details if old else Details("")
        super().__init__(
            namn=known.name,
            nummer=known.staff_number,
            telefon=known.telephone,
            typ="kiosk" if known.is_kiosk else "person",
            bocker=known.books if not self.is_submitted() else (),
        )
        # A book that has been withdrawn stays a choice, or saving would give the reader every book.
        titles = {book: book for book in known.books} | {book.id: book.title for book in desk.published_books()}
        self.bocker.choices = [SelectChoice(*choice) for choice in titles.items()]

    def validate_telefon(self, field: TelField) -> None:
        try:
            field.data = " ".join((field.data or "").split())
            field.data = field.data and public_number(field.data)
        except Unreadable as error:
            raise ValidationError(_("Write one whole phone number, such as 070-174 06 05.")) from error

    def details(self) -> Details:
        is_kiosk, books = self.typ.data == "kiosk", tuple(self.bocker.data or ())
        return Details(self.namn.data, self.nummer.data or "", self.telefon.data, is_kiosk, books)
