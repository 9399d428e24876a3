"""What a train's summary takes from a main line's listing."""

from decimal import Decimal

import pytest

from editing import write
from linjebok import brakes
from linjebok.editing.new import MAIN_LINE
from linjebok.library import load_book
from main_lines import CATEGORIES, main_line


def summary(folder, start, end, **train):
    book = load_book(folder)
    return brakes.summarise(
        brakes.Sections(book), brakes.Train(units=(), **train), book.find_place(start), book.find_place(end)
    )


def test_the_steepest_is_of_the_stretch_and_direction():
    slopes = [summary(MAIN_LINE, *ends).steepest.value for ends in (("Amb", "Bjh"), ("Amb", "Dvk"), ("Dvk", "Amb"))]
    assert [(slope.fall, slope.rise) for slope in slopes] == [(0, 10), (Decimal("12.5"), 0), (0, Decimal("12.5"))]


def test_only_a_shorter_platform_on_the_way_is_told():
    def short(length, start="Amb"):
        return [one.place.name for one in summary(MAIN_LINE, start, "Dvk", length=length).short_platforms]

    assert (short(125), short("125,5"), short(321)) == ([], ["Björkhaga"], ["Almby", "Björkhaga", "Cedersund"])
    assert short(321, "Csd") == ["Cedersund"]


def test_gradients_for_a_part_of_the_way_give_no_figure(tmp_path):
    listing = "km,sth,typ,signatur,lutning\n0.000,80,dp,Ak,\n1.000,,lutning,,-2\n9.000,,dp,Dal,"
    assert summary(main_line(tmp_path, listing), "Ak", "Dal").steepest is None


def test_the_steeper_of_a_table_and_the_listing_holds(tmp_path):
    folder = main_line(tmp_path, "km,sth,typ,signatur,lutning\n0.000,80,dp,Ak,-14\n9.000,,dp,Dal,30")
    write(folder / "tables/lutningar.csv", "sträcka,lutning\nAk–Dal,10")
    write(folder / "tables/lutningar.toml", 'title = "Lutningar"\nkind = "gradient"')
    slope = summary(folder, "Ak", "Dal").steepest.value
    assert (slope.fall, slope.rise) == (14, 10)


@pytest.mark.parametrize(
    ("category", "on_the_bridge", "highest"),
    [("resande", 120, 150), ("22,5 t", 40, 100), ("", 40, 100), ("x", 40, 100)],
)
def test_a_train_has_the_speeds_of_its_category_or_else_the_lowest(tmp_path, category, on_the_bridge, highest):
    folder = main_line(tmp_path, CATEGORIES)
    write(folder / "tables/fordon.csv", "drivfordon;fordonets sth;Ak–Dal\nRc;150;x\nBanans sth;;180")
    write(folder / "tables/fordon.toml", 'title = "Fordon"\nkind = "vehicle-speed"\nnotes = ["x Det lägre gäller."]')
    book = load_book(folder)
    sections, train = brakes.Sections(book), brakes.Train(units=["Rc"], without_brakes=True, category=category)
    assert brakes.train_speed(sections, train, "upp", 2).speed.kmh == on_the_bridge
    (run,) = brakes.summarise(sections, train, book.find_place("Ak"), book.find_place("Dal")).speeds
    assert run.value.speed.kmh == highest
