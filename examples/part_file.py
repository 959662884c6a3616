"""Reads a file of a result's parts/ folder."""

from pathlib import Path


def read_part(result, part):
    """The lists by name; those to send and to receive are under ("send", neighbor) and ("receive", neighbor)."""
    header, _, *lines = Path(result, "parts", f"part-{part}.txt").read_text().splitlines()
    if header != "ghostfit-part 1":
        raise ValueError(f"unknown format: {header}")
    lists = {}
    for name, *words in map(str.split, lines):
        numbers = [int(word) for word in words]
        key = (name, numbers.pop(0)) if name in ("send", "receive") else name
        lists[key] = numbers[1:]
    return lists
