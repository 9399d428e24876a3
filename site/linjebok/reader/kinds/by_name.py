"""Every kind of table, by the name it has in a table's TOML file."""

from linjebok.reader.kinds import brakes, speeds, stretch_limits, train_sheet
from linjebok.reader.kinds.line_kinds import LINE_KINDS
from linjebok.reader.kinds.table_input import Kind

KINDS: dict[str, Kind] = {
    "brake-percent": brakes.BRAKE_PERCENT,
    "bromstal": brakes.BROMSTAL,
    "brake-force": brakes.BRAKE_FORCE,
    "vehicle-speed": speeds.VEHICLE_SPEED,
    "class-speed": speeds.CLASS_SPEED,
    "axles": stretch_limits.AXLES,
    "wagon-weight": stretch_limits.WAGON_WEIGHT,
    "gradient": stretch_limits.GRADIENT,
    "line-limits": stretch_limits.LINE_LIMITS,
    "vehicle-brakes": train_sheet.VEHICLE_BRAKES,
    "standard-loads": train_sheet.STANDARD_LOADS,
    **LINE_KINDS,
}
