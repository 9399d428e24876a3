"""Writes a book's bulletin as a duty officer would."""

import shutil

from editing import replace, write

UP, DOWN = "ekeryd-granvik", "granvik-ekeryd"


def restrict(folder, *rows, header="rutt,från,till,sth,gäller från,gäller till,orsak,nr"):
    write(folder / "restrictions.csv", "\n".join((header, *rows, "")))
    return folder


def notify(folder, *rows):
    write(folder / "notices.csv", "\n".join(("typ,rutt,från,till,plats,gäller från,gäller till,text,nr", *rows, "")))
    return folder


def both_ways(first, last, rest, kind=""):
    """The two rows for a stretch of Provbanan."""
    kind = kind and f"{kind},"
    return f"{kind}{UP},{first},{last},{rest}", f"{kind}{DOWN},{last},{first},{rest}"


def revised_by_release(folder, valid_from="2090-01-02", draft=False):
    """The first release's `revise` copied everything, the restrictions too."""
    shutil.copytree(folder, folder / "editions" / "1")
    lines = (folder / "book.toml").read_text(encoding="utf-8").splitlines()
    old = next(line for line in lines if line.startswith("valid_from"))
    replace(folder / "book.toml", old, f"valid_from = {valid_from}" + "\ndraft = true" * draft)
    replace(folder / "book.toml", 'edition = "1"', 'edition = "2"')
    return folder / "editions" / "1"
