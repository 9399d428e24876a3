"""The columns of the tables that derived listings are merged from. `line_objects` reads their rows."""

from linjebok.reader.kinds.table_input import Kind

RESTRICTIONS = Kind(None, ("linje", "sträcka", "från", "till", "sth"), ("tåg", "orsak"))
BOARDS = Kind(None, ("linje", "sträcka", "märke", "uppåt", "nedåt"), ("avser", "km", "anmärkning"))
CROSSINGS = Kind(None, ("linje", "sträcka", "km"), ("namn", "skydd"))
PLACE_SPEEDS = Kind(None, ("linje", "plats", "infartsväxlar", "i övrigt"), ("tåg", "anmärkning"))
DISTANCES = Kind(None, ("linje", "sträcka", "avstånd"))
POSITIONS = Kind(None, ("linje", "plats", "km"), ("anmärkning",))

LINE_KINDS = {
    "restrictions": RESTRICTIONS,
    "boards": BOARDS,
    "crossings": CROSSINGS,
    "place-speeds": PLACE_SPEEDS,
    "distances": DISTANCES,
    "positions": POSITIONS,
}
