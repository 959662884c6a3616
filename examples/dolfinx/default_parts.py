"""Records the parts that DOLFINx makes by itself, as ghostfit would write them. Usage: default_parts.py MESH FOLDER"""

import sys
from pathlib import Path

import numpy as np
from cells import HEAD, TETRAHEDRON, compressed, read_cells
from dolfinx import mesh
from mpi4py import MPI
from poisson import simplices


def main(path: str, folder: str) -> None:
    world = MPI.COMM_WORLD
    cells, points = read_cells(path, TETRAHEDRON)
    # In blocks, as DOLFINx's readers deal a file out.
    mine = [np.array_split(array, world.size)[world.rank] for array in (cells, points)]
    topology = mesh.create_mesh(world, *mine, simplices(3), ghost_mode=mesh.GhostMode.shared_facet).topology
    stored = world.gather(np.split(np.array(topology.original_cell_index), [topology.index_map(3).size_local]))
    if world.rank > 0:
        return
    rows: list[list[int]] = [[] for _ in cells]
    for rank, (own, ghosts) in enumerate(stored):
        for cell in own:
            rows[cell].insert(0, rank)
        for cell in ghosts:
            rows[cell].append(rank)
    ranks, offsets = (" ".join(map(str, [len(values), *values])) for values in compressed(rows))
    Path(folder).mkdir()
    Path(folder, "partition.dolfinx").write_text(f"{HEAD}\noffsets {offsets}\nranks {ranks}\n")
    Path(folder, "partition.txt").write_text("".join(f"{row[0]}\n" for row in rows))


if __name__ == "__main__":
    main(*sys.argv[1:])
