"""Reads the files of a result's parts/ folder."""

from pathlib import Path


def read_part(result, part):
    """The lists by name; those to send and to receive are under ("send", neighbor) and ("receive", neighbor)."""
    return _read(result, "part", part)


def read_mesh(result, part):
    """The same for the local mesh that `--write meshes` adds. "dimension" is a number."""
    return _read(result, "mesh", part)


def _read(result, kind, part):
    header, _, *lines = Path(result, "parts", f"{kind}-{part}.txt").read_text().splitlines()
    if header != f"ghostfit-{kind} 1":
        raise ValueError(f"unknown format: {header}")
    lists = {}
    for name, *words in map(str.split, lines):
        numbers = [float(word) if name == "coordinates" else int(word) for word in words]
        key = (name, numbers.pop(0)) if name in ("send", "receive") else name
        lists[key] = numbers[0] if name == "dimension" else numbers[1:]
    return lists
