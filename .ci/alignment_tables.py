#!/usr/bin/env python3
"""Compare points, heights, cant and placements along alignments with independent tables, within 1 mm."""

from __future__ import annotations

import argparse
import math
import re
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

TOLERANCE = 1e-3  # metres

Vector = Sequence[float]
Deviations = Iterator[tuple[str, float]]  # what is compared, and by how many metres it differs


class Frame(NamedTuple):
    point: Vector
    ahead: Vector
    left: Vector
    up: Vector


def frame(numbers: Vector) -> Frame:
    return Frame(*(numbers[start : start + 3] for start in (0, 3, 6, 9)))


def rows(table: Path) -> list[list[float]]:
    lines = [line for line in table.read_text().splitlines() if re.match(r"\s*-?\d", line)]
    return [[float(cell) for cell in re.findall(r"[-+.\deE]+", line)] for line in lines]


def evaluate(binary: Path, model: Path, stations: Sequence[float]) -> list[Frame]:
    output = subprocess.run([binary, model, *map(str, stations)], stdout=subprocess.PIPE, text=True, check=True).stdout
    return [frame([float(cell) for cell in line.split()[1:]]) for line in output.splitlines()]


def beside(binary: Path, model: Path, suffix: str, column: int = 0) -> list[tuple[list[float], Frame]]:
    """Each row of the model's table, with our frame at the station in that column. Empty if there is no table."""
    path = model.with_name(model.stem + suffix)
    table = rows(path) if path.exists() else []
    return list(zip(table, evaluate(binary, model, [row[column] for row in table]), strict=True))


def horizontal(binary: Path, model: Path, suffix: str = ".txt") -> Deviations:
    for row, ours in beside(binary, model, suffix):
        yield "points", math.dist(row[1:3], ours.point[:2])


def vertical(binary: Path, model: Path) -> Deviations:
    # These alignments run along the x axis, so x is the station.
    for row, ours in beside(binary, model, ".txt", column=1):
        yield "heights", math.dist(row[1:4], ours.point)


def cant(binary: Path, model: Path) -> Deviations:
    yield from horizontal(binary, model, "-H.txt")
    for row, ours in beside(binary, model, "-2CS.txt"):
        # One rail stays level, so the middle of the track rises by half the cant.
        yield "cant", abs(abs(row[1]) - 2 * ours.point[2])


def placements(binary: Path, model: Path) -> Deviations:
    table = [(frame(row[1:]), ours) for row, ours in beside(binary, model, "-3d.csv")]
    for theirs, ours in table:
        yield "points", math.dist(theirs.point, ours.point)
        yield "roll at 1 m", abs(theirs.left[2] - ours.left[2])
    for (before, _), (theirs, ours), (after, _) in zip(table, table[1:], table[2:], strict=False):
        chord = [(b - a) / math.dist(before.point, after.point) for a, b in zip(before.point, after.point, strict=True)]
        yield "tangent at 1 m", math.dist(chord, ours.ahead)
        # Where cant changes, the tables' tangents stay level although their own points rise.
        if math.dist(chord, theirs.ahead) < TOLERANCE / 10:
            yield "axes at 1 m", max(map(math.dist, theirs[1:], ours[1:]))


FOLDERS: list[Callable[[Path, Path], Deviations]] = [horizontal, vertical, cant, placements]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="the `stations` example of ifcrules-ifc")
    parser.add_argument("tables", type=Path, help="the folder with horizontal/, vertical/, cant/ and placements/")
    args = parser.parse_args()
    passed = failed = 0
    for compare in FOLDERS:
        worst: dict[str, float] = {}
        for model in sorted((args.tables / compare.__name__).glob("*.ifc")):
            deviations = list(compare(args.binary, model))
            for what, deviation in deviations:
                worst[what] = max(worst.get(what, 0.0), deviation)
            if beyond := [(deviation, what) for what, deviation in deviations if not deviation <= TOLERANCE]:
                failed += 1
                print(f"FAILED {model.name}: {max(beyond)[1]}, by {max(beyond)[0] * 1000:.4g} mm")
            elif deviations:
                passed += 1
        failed += not worst
        figures = ", ".join(f"{what} {deviation * 1000:.2g} mm" for what, deviation in worst.items())
        print(f"{compare.__name__}: {figures or 'no tables found'}")
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
