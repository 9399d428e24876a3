"""Every kind of table, by the name it has in a table's TOML file."""

from linjebok.reader import brake_tables, limit_tables, line_tables, sheet_tables, speed_tables
from linjebok.reader.table_input import Kind

KINDS: dict[str, Kind] = {
    "brake-percent": brake_tables.BRAKE_PERCENT,
    "bromstal": brake_tables.BROMSTAL,
    "brake-force": brake_tables.BRAKE_FORCE,
    "vehicle-speed": speed_tables.VEHICLE_SPEED,
    "class-speed": speed_tables.CLASS_SPEED,
    "axles": limit_tables.AXLES,
    "wagon-weight": limit_tables.WAGON_WEIGHT,
    "gradient": limit_tables.GRADIENT,
    "vehicle-brakes": sheet_tables.VEHICLE_BRAKES,
    "standard-loads": sheet_tables.STANDARD_LOADS,
    "restrictions": line_tables.RESTRICTIONS,
    "boards": line_tables.BOARDS,
    "crossings": line_tables.CROSSINGS,
    "place-speeds": line_tables.PLACE_SPEEDS,
}
