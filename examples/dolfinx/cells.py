"""What DOLFINx needs from a mesh and a result. As a script, it writes each part's share. Usage: cells.py MESH RESULT PARTS FOLDER"""

import sys
from pathlib import Path

import numpy as np
from part_file import read_part

TRIANGLE, TETRAHEDRON = 2, 4


def read_cells(path, element):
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


def destinations(result, parts, cells):
    """DOLFINx wants each cell's owner, then the ranks that hold it as a ghost. With owners alone it is silently wrong."""
    ranks = [[] for _ in range(cells)]
    for part in range(parts):
        lists = read_part(result, part)
        for cell in lists["own"]:
            ranks[cell].insert(0, part)
        for cell in lists["ghosts"]:
            ranks[cell].append(part)
    return ranks


def compressed(ranks):
    """The rows as DOLFINx's adjacency lists take them."""
    flat = np.array([rank for row in ranks for rank in row], dtype=np.int32)
    return flat, np.cumsum([0] + [len(row) for row in ranks], dtype=np.int32)


def split(path, result, parts, folder):
    """A process that read the whole mesh would be the largest, whatever its part."""
    cells, points = read_cells(path, TETRAHEDRON)
    ranks = destinations(result, int(parts), len(cells))
    Path(folder).mkdir(exist_ok=True)
    for part, block in enumerate(np.array_split(points, int(parts))):
        own = read_part(result, part)["own"]
        flat, offsets = compressed([ranks[cell] for cell in own])
        np.savez(Path(folder, f"{part}.npz"), cells=cells[own], points=block, flat=flat, offsets=offsets)


if __name__ == "__main__":
    split(*sys.argv[1:])
