"""Reads the files of a result's parts/ folder."""

from pathlib import Path
from typing import Any

Lists = dict[str | tuple[str, int], Any]


def read_part(result: str | Path, part: int) -> Lists:
    """The lists by name; those to send and to receive are under ("send", neighbor) and ("receive", neighbor)."""
    return _read(result, "part", part)


def read_mesh(result: str | Path, part: int) -> Lists:
    """The same for the local mesh that `--write meshes` adds. "dimension" is a number."""
    return _read(result, "mesh", part)


def read_full_mesh(result: str | Path, part: int) -> Lists:
    """The same with all nodes, for a mesh of higher order."""
    return _read(result, "full", part)


def _read(result: str | Path, kind: str, part: int) -> Lists:
    header, _, *lines = Path(result, "parts", f"{kind}-{part}.txt").read_text().splitlines()
    if header != f"ghostfit-{kind} 1":
        raise ValueError(f"unknown format: {header}")
    lists: Lists = {}
    for name, *words in map(str.split, lines):
        key: str | tuple[str, int] = (name, int(words.pop(0))) if name in ("send", "receive") else name
        numbers = [float(word) if name == "coordinates" else int(word) for word in words]
        lists[key] = numbers[0] if name == "dimension" else numbers[1:]
    return lists
