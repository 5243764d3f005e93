"""Everything is in SI units. Multiply by these to get there: `8 * HOUR` is in seconds."""

HOUR = 3600.0
DAY = 24 * HOUR
YEAR = 365 * DAY
WATT_HOUR = 3600.0

ABSOLUTE_ZERO = -273.15  # °C
