"""The train sheet, against each book's rules for weight and brake force."""

from decimal import Decimal

import pytest

from linjebok.brakes import BadInput, Vehicle, train_sheet

OLD, NEW = "bracke-storlien-1931", "gavle-sundsvall-1940"
GOODS, BOGIE = "2- eller 3-axlig godsvagn, utom malmbanans", "4-axlig godsvagn"
OLD_GOODS = "2- eller 3-axlig godsvagn, utom malmvagn littera M"
COACH = "2-axlig person-, post-, fång- eller resgodsvagn"
HEAVY_COACH = "4-axlig person-, post-, fång- eller resgodsvagn, 45 ton eller mer"
P_BRAKE, SCREW = "P-broms utan lastutbromsning", "Skruvbroms"


@pytest.mark.parametrize(
    ("book", "vehicle", "weight", "force"),
    [
        (NEW, {"kind": GOODS, "tare": "8,5"}, 9, 0),
        (NEW, {"kind": GOODS, "tare": "8,49"}, 8, 0),
        (NEW, {"kind": GOODS, "tare": "8,2", "load": "4,3"}, 13, 0),
        (NEW, {"kind": BOGIE, "tare": 18, "cargo": "Styckegods"}, 21, 0),
        (OLD, {"kind": BOGIE, "tare": 18, "cargo": "Styckegods"}, 26, 0),
        (OLD, {"kind": OLD_GOODS, "tare": 9, "cargo": "Lik", "axles": 3}, 11, 0),
        (NEW, {"kind": COACH, "tare": 14, "load": 4, "brake": P_BRAKE}, 14, 15),
        (NEW, {"kind": COACH, "tare": 14, "cargo": "Post i godsvagn eller personvagn"}, 17, 0),
        (NEW, {"kind": COACH, "tare": 14, "brake": P_BRAKE, "half_braked": True}, 14, "7.5"),
        (NEW, {"kind": HEAVY_COACH, "tare": 45, "brake": P_BRAKE}, 45, 40),
        (NEW, {"kind": GOODS, "tare": 9, "load": 5, "brake": SCREW, "braked_axles": 2}, 14, 10),
        (NEW, {"kind": GOODS, "tare": 9, "load": "5,1", "brake": SCREW, "braked_axles": 2}, 14, 15),
        (OLD, {"kind": OLD_GOODS, "tare": 9, "load": 6, "brake": SCREW}, 15, 15),
        (NEW, {"kind": BOGIE, "tare": 18, "brake": P_BRAKE, "plate": 27}, 18, 27),
        (NEW, {"kind": BOGIE, "tare": 18, "brake": SCREW, "braked_axles": 4, "plate": 27}, 18, 20),
        (OLD, {"kind": BOGIE, "tare": 18, "brake": "KKG i läge Last", "plate": 27}, 18, 30),
        (NEW, {"kind": "Overksamt ellok", "tare": 80, "brake": P_BRAKE, "braked_axles": 3}, 160, 30),
        (NEW, {"kind": "Overksamt ånglok", "tare": 55, "brake": P_BRAKE, "braked_axles": 3}, 83, 15),
        (NEW, {"kind": "Overksamt ånglok", "tare": 55, "rods_off": True}, 55, 0),
        (OLD, {"kind": "Overksamt lok", "tare": 80, "brake": "Vakuumbroms", "braked_axles": 3}, 120, 15),
    ],
)
def test_one_vehicle(bundled, book, vehicle, weight, force):
    sheet = train_sheet(bundled(book), [Vehicle(**vehicle)])
    assert (sheet.weight, sheet.force) == (weight, Decimal(force))


def test_each_vehicle_is_rounded_before_the_sum(bundled):
    vehicles = [
        Vehicle(kind=HEAVY_COACH, count=2, tare="45,5", brake=P_BRAKE),
        Vehicle(kind=COACH, count=2, tare="14,5", brake=P_BRAKE),
        Vehicle(kind=GOODS, count=9, tare="8,5"),
        Vehicle(kind=GOODS, tare="9,4", brake=P_BRAKE, plate=8),
    ]
    sheet = train_sheet(bundled(NEW), vehicles)
    assert (sheet.weight, sheet.force, sheet.bromstal.value) == (212, 118, 54)


def test_an_unbraked_train_has_no_bromstal(bundled):
    assert train_sheet(bundled(NEW), [Vehicle(kind=GOODS, tare=9)]).bromstal.outcome == "outside_table"


@pytest.mark.parametrize(
    ("book", "vehicle", "field", "message"),
    [
        (NEW, {"kind": HEAVY_COACH, "tare": 40}, "kind", "of another kind"),
        (NEW, {"kind": BOGIE, "tare": 18, "brake": P_BRAKE}, "brake", "no figure"),
        (NEW, {"kind": BOGIE, "tare": 18, "brake": SCREW, "braked_axles": 5}, "braked_axles", "The most is 4"),
        (NEW, {"kind": BOGIE, "tare": 18, "count": "1,5"}, "count", "whole number"),
        (OLD, {"kind": OLD_GOODS, "tare": 9, "cargo": "Lik"}, "axles", "Enter a number"),
        (OLD, {"kind": OLD_GOODS, "tare": 9, "brake": "Enkammarbroms i läge G"}, "brake", "fallit bort"),
    ],
)
def test_a_fault_names_the_vehicle_and_the_field(bundled, book, vehicle, field, message):
    with pytest.raises(BadInput, match=message) as caught:
        train_sheet(bundled(book), [Vehicle(kind=BOGIE, tare=18), Vehicle(**vehicle)])
    assert (caught.value.index, caught.value.field) == (1, field)
