"""Write the table of EPSG codes from the database that pyproj installs.

python crates/xtask/epsg.py > crates/ifc/src/standard/epsg.tsv
"""

import sqlite3
import sys
from collections.abc import Iterator
from pathlib import Path

from pyproj.datadir import get_data_dir

KINDS = {
    "projected_crs": "P",
    "geodetic_crs": "G",
    "vertical_crs": "V",
    "compound_crs": "C",
    "geodetic_datum": "d",
    "vertical_datum": "v",
}

HEADER = """\
# Derived from the EPSG Geodetic Parameter Dataset {version}, owned by IOGP (https://epsg.org), as PROJ ships it.
# Use is subject to the dataset's terms of use. Written by crates/xtask/epsg.py; do not edit.
# Columns: code, kind, name, metres per unit of the projected axes, and for a deprecated record `!` with its successor.
# Kinds: P projected, G geodetic, V vertical and C compound systems; d geodetic and v vertical datums.
"""

AXIS_UNITS = """
    SELECT crs.code, MIN(unit.conv_factor) FROM projected_crs crs
    JOIN axis USING (coordinate_system_auth_name, coordinate_system_code)
    JOIN unit_of_measure unit ON unit.auth_name = axis.uom_auth_name AND unit.code = axis.uom_code
    WHERE crs.auth_name = 'EPSG' AND axis.coordinate_system_order <= 2
    GROUP BY crs.code HAVING COUNT(DISTINCT unit.conv_factor) = 1
"""

SUCCESSORS = """
    SELECT deprecated_code, MIN(replacement_code) FROM deprecation
    WHERE table_name = ? AND deprecated_auth_name = 'EPSG' AND replacement_auth_name = 'EPSG'
    GROUP BY deprecated_code
"""


def axis_units(database: sqlite3.Connection) -> dict[int, float]:
    """Metres per unit for each projected system, and each compound one with a projected part."""
    units: dict[int, float] = dict(database.execute(AXIS_UNITS))
    compounds = database.execute("SELECT code, horiz_crs_code FROM compound_crs WHERE auth_name = 'EPSG'")
    return units | {code: units[part] for code, part in compounds if part in units}


def records(database: sqlite3.Connection) -> Iterator[tuple[int, str]]:
    units = axis_units(database)
    for table, kind in KINDS.items():
        successors = dict(database.execute(SUCCESSORS, (table,)))
        rows = database.execute(f"SELECT code, name, deprecated FROM {table} WHERE auth_name = 'EPSG'")
        for code, name, deprecated in rows:
            unit = str(units[code]).removesuffix(".0") if kind in "PC" and code in units else ""
            status = f"!{successors.get(code, '')}" if deprecated else ""
            yield code, f"{code}\t{kind}\t{name}\t{unit}\t{status}".rstrip()


def main() -> None:
    database = sqlite3.connect(Path(get_data_dir()) / "proj.db")
    (version,) = database.execute("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'").fetchone()
    lines = "".join(f"{line}\n" for _, line in sorted(records(database)))
    sys.stdout.buffer.write((HEADER.format(version=version) + lines).encode())


if __name__ == "__main__":
    main()
