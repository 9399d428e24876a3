"""Questions to put to both Python and JavaScript: every cell, both sides of every boundary, and seeded random input."""

from decimal import Decimal
from itertools import product
from random import Random

from linjebok.brakes.numbers import QUANTITIES
from linjebok.brakes.sheet import sheet_rules, standard_loads
from linjebok.model.brake_tables import BrakeForceTable, BrakePercentTable, BromstalTable
from linjebok.model.limits import VehicleSpeeds, WagonWeights

ODD = [
    None,
    "",
    " ",
    "0",
    "-1",
    "−3",
    "12,5",
    "1 250",
    "1\u00a0250,5",
    "1.250",
    "12 50",
    "5,",
    ",5",
    "1e2",
    "NaN",
    "0x10",
]
ODD += ["٣", "１２", "1_0", "1,2,3", "9" * 400, "0,0000001", "7.123456", " 42\n", "\ufeff4", "<b>", "{least}", 12.5, 7]
ODD += [
    str(edge + step) for one in QUANTITIES.values() for edge in (one.least, one.most) for step in (0, Decimal("0.01"))
]


def around(values):
    steps = (Decimal("-0.01"), 0, Decimal("0.01"))
    return sorted({str(value + step) for value in values if value is not None for step in steps})


def edges(spans):
    return around(end for span in spans for end in (span.low, span.high, span.high and span.high + 1))


def cell_questions(book):
    """Each is a function's name and its arguments."""
    for table, data in book.tables_of(BrakePercentTable):
        for percent, length, ep in product(edges(data.percents), edges(data.lengths), (False, True)):
            yield "speed_by_percent", {"percent": percent, "length": length, "ep": ep, "table": table.name}
    for table, data in book.tables_of(BromstalTable):
        for (gradient, cells), group in product(zip(data.gradients, data.cells, strict=True), ("", *data.groups[:2])):
            where = {"gradient": str(gradient), "group": group, "table": table.name}
            yield from (("speed_by_bromstal", {**where, "bromstal": one}) for one in around(cells))
            yield from (("required_bromstal", {**where, "speed": one}) for one in around(data.speeds))
        for slope, bromstal in product(around(data.gradients), range(3, 20)):
            yield "speed_by_bromstal", {"bromstal": bromstal, "gradient": slope, "table": table.name}
            yield "speed_by_bromstal", {"bromstal": bromstal, "gradient": 0, "rise": slope, "table": table.name}
    for _, data in book.tables_of(BrakeForceTable):
        for bromstal, cells in zip(data.bromstal, data.cells, strict=True):
            yield from (("required_force", {"bromstal": bromstal, "weight": one}) for one in around(cells))
            yield from (("allowed_weight", {"bromstal": bromstal, "force": one}) for one in around(data.forces))
            for force, cell in zip(data.forces, cells, strict=True):
                yield from (("train_bromstal", {"force": force, "weight": one}) for one in around([cell]))


def typed(random, most):
    if random.random() < 0.12:
        return random.choice(ODD)
    return f"{random.uniform(0, most):.{random.choice((0, 0, 0, 1, 2, 6))}f}".replace(".", random.choice(".,"))


def random_questions(book, count=400):
    random = Random(book.id)
    forms = {
        "brake_percent": {"brake_weight": 900, "weight": 900},
        "axle_percent": {"braked_axles": 30, "loaded_axles": 60},
        "speed_by_percent": {"percent": 170, "length": 800},
        "speed_by_bromstal": {"bromstal": 80, "gradient": 27, "rise": 27},
        "required_bromstal": {"speed": 100, "gradient": 27, "rise": 27},
        "required_force": {"bromstal": 65, "weight": 2100},
        "allowed_weight": {"bromstal": 65, "force": 450},
        "train_bromstal": {"force": 450, "weight": 2100},
    }
    for (name, form), _ in product(forms.items(), range(count)):
        given = {field: typed(random, most) for field, most in form.items()}
        if "speed" in name or "speed" in form:
            given["group"] = random.choice(("", "", "P", "r", "G", "I", "ii", "IV", "constructor"))
            given["table"] = random.choice((None,) * 12 + ("none", *book.tables))
        yield name, given
    # Whole percentages are where floating point goes wrong.
    for weight, percent in product((200, 70, 1100), range(1, 200)):
        yield "brake_percent", {"brake_weight": str(Decimal(weight) * percent / 100), "weight": weight}


def sheets(book, count=1500):
    """Every cell of the vehicle table with every load, and then random trains."""
    rules, random = sheet_rules(book), Random(book.id)
    if rules is None:
        yield [{"kind": "", "tare": 9}]
        return
    kinds, loads = [kind.name for kind in rules.vehicles], ["", *(load.name for load in standard_loads(book))]
    for kind, brake, tare in product(rules.vehicles, ("", *rules.brakes), ("44.49", "44.5")):
        common = {"kind": kind.name, "brake": brake, "tare": tare, "braked_axles": 2, "axles": kind.least_axles}
        yield from ([{**common, "cargo": cargo}] for cargo in loads)
        yield from ([{**common, "load": load}] for load in ("5", "5.01"))
    for _ in range(count):
        yield [
            {
                "kind": random.choice(kinds * 9 + ["none"]),
                "tare": typed(random, 70),
                "count": random.choice((1, 2, 7, 30, typed(random, 9))),
                "cargo": random.choice(loads * 9 + ["none"]),
                "load": random.choice((None, typed(random, 30))),
                "axles": random.choice((None, 2, 3, 4)),
                "brake": random.choice(("", rules.brakes[-1]) * 9 + rules.brakes + ("none",)),
                "braked_axles": random.choice((1, 2, 2, 2, 4, typed(random, 5))),
                "plate": random.choice((None, typed(random, 50))),
                "half_braked": random.random() < 0.3,
                "rods_off": random.random() < 0.3,
            }
            for _ in range(random.choice((0, 1, 1, 1, 2, 3)))
        ]


def trains(book, count=20):
    """Every class alone, and then random trains."""
    random = Random(book.id)
    classes = {one.vehicle for _, data in book.tables_of(VehicleSpeeds) for one in data.vehicles}
    classes = sorted(classes | {one.vehicle for _, data in book.tables_of(WagonWeights) for one in data.weights})
    yield from ({"units": [name], "without_brakes": True} for name in classes)
    for _ in range(count):
        yield {
            "units": random.choices(classes * 5 + ["constructor"], k=random.choice((0, 1, 1, 1, 2, 2, 3))),
            "percent": random.choice((None, *range(15, 160, 5))),
            "length": random.randint(20, 760),
            "ep": random.random() < 0.2,
            "bromstal": random.choice((None, *range(4, 60, 3))),
            "bromstal_at_most": random.choice((None, 0, 9)),
            "axle_percent": random.choice((None, 12, 26)),
            "group": random.choice(("", "", "", "", "P", "II")),
            "stax_d": random.random() < 0.3,
            "wagon_weight": random.choice((None, 300, "700,5", 1200)),
            "axles": random.choice((None, 12, 13, 15)),
        }
