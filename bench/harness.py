"""Running programs in turns, and printing the tables."""

import statistics
import subprocess
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Word = str | int | Path
Pixels = NDArray[Any]


class BenchError(Exception):
    """A program failed, or two that should agree did not."""


@dataclass
class Cost:
    cpu: float
    wall: float
    peak_mib: float


@dataclass
class Programs:
    build: Path

    def tool(self, name: str) -> Path:
        return self.build / "cmd" / name

    def helper(self, name: str) -> Path:
        return self.build / "bench" / name

    def cost(self, *command: Word) -> Cost:
        cpu, wall, peak = output(self.helper("measure"), *command).split()[-3:]
        return Cost(float(cpu), float(wall), int(peak) / 1024)


def output(*command: Word) -> bytes:
    done = subprocess.run([str(word) for word in command], capture_output=True, check=False)
    if done.returncode != 0:
        raise BenchError(f"{command} failed: {done.stderr.decode(errors='replace')}")
    return done.stdout


def in_turns(rounds: int, *sides: Callable[[], float]) -> list[float]:
    """The median of each side. Taking turns spreads the machine's noise over all of them."""
    results = [[side() for side in sides] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*results)]


def load(path: Path | str, mode: str = "RGB") -> Pixels:
    with Image.open(path) as picture:
        return np.array(picture.convert(mode))


def require(holds: bool, what: str) -> None:
    if not holds:
        raise BenchError(what)


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 1 else f"{seconds:.2f} s"


def verdict(target: str, holds: bool) -> str:
    return f"{target}: {'holds' if holds else 'MISSED'}"


def print_table(headings: str, rows: Iterable[list[str]]) -> None:
    print(f"\n| {headings} |\n|" + " --- |" * (headings.count("|") + 1))
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
