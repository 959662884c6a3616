"""What DOLFINx needs from a mesh and a result. As a script, it writes each part's share. Usage: cells.py MESH DESTINATIONS FOLDER"""

import sys
from pathlib import Path

import numpy as np

TRIANGLE, TETRAHEDRON = 2, 4
HEAD = "ghostfit-dolfinx 1"


def read_cells(path: str, element: int) -> tuple[np.ndarray, np.ndarray]:
    """The cells of one element type, in file order, and the points of a Gmsh 4.1 text file."""
    with open(path) as file:
        text = file.read()

    def blocks(section, lines_each):
        lines = text.split(f"${section}\n")[1].split("$End")[0].splitlines()[1:]
        while lines:
            _, _, kind, count = map(int, lines[0].split())
            end = 1 + lines_each * count
            yield kind, [line.split() for line in lines[1:end]]
            lines = lines[end:]

    place, points = {}, []
    for _, rows in blocks("Nodes", 2):
        for (tag,), point in zip(rows[: len(rows) // 2], rows[len(rows) // 2 :]):
            place[tag] = len(points)
            points.append([float(word) for word in point])
    cells = [[place[tag] for tag in row[1:]] for kind, rows in blocks("Elements", 1) if kind == element for row in rows]
    return np.array(cells, dtype=np.int64), np.array(points)


def read_destinations(path: str) -> tuple[np.ndarray, np.ndarray]:
    """The ranks and offsets of a partition.dolfinx: each cell's owner, then the ranks that hold it as a ghost."""
    head, offsets, ranks = Path(path).read_text().splitlines()
    if head != HEAD:
        raise ValueError(f"{path} does not begin with '{HEAD}'")
    return np.array(ranks.split()[2:], dtype=np.int32), np.array(offsets.split()[2:], dtype=np.int32)


def compressed(rows: list) -> tuple[np.ndarray, np.ndarray]:
    """The rows as DOLFINx's adjacency lists take them."""
    flat = np.array([rank for row in rows for rank in row], dtype=np.int32)
    return flat, np.cumsum([0] + [len(row) for row in rows], dtype=np.int32)


def split(path: str, destinations: str, folder: str) -> None:
    """A process that read the whole mesh would be the largest, whatever its part."""
    cells, points = read_cells(path, TETRAHEDRON)
    ranks, starts = read_destinations(destinations)
    Path(folder).mkdir(exist_ok=True)
    for part, block in enumerate(np.array_split(points, ranks.max() + 1)):
        own = np.flatnonzero(ranks[starts[:-1]] == part)
        flat, offsets = compressed([ranks[starts[cell] : starts[cell + 1]] for cell in own])
        np.savez(Path(folder, f"{part}.npz"), cells=cells[own], points=block, flat=flat, offsets=offsets)


if __name__ == "__main__":
    split(*sys.argv[1:])
