"""Gives DMPlex only the owners, and compares its ghosts with ghostfit's. Usage: ghosts.py MESH RESULT face|node"""

import sys

import numpy as np
from mpi4py import MPI
from part_file import read_part
from petsc4py import PETSc


def main(path, result, neighbors):
    world = MPI.COMM_WORLD
    plex = PETSc.DMPlex().createFromFile(path, interpolate=True)
    owner = np.loadtxt(f"{result}/partition.txt", dtype=int) if world.rank == 0 else np.empty(0, dtype=int)
    partitioner = plex.getPartitioner()
    partitioner.setType("shell")
    partitioner.setShellPartition(
        world.size,
        np.bincount(owner, minlength=world.size).astype(PETSc.IntType),
        np.argsort(owner, kind="stable").astype(PETSc.IntType),
    )
    plex.setBasicAdjacency(neighbors == "face", neighbors == "node")
    # A label travels with its cell, and so tells the cell's number in the file afterwards.
    plex.createLabel("cell")
    for cell in range(len(owner)):
        plex.setLabelValue("cell", cell, cell)
    plex.distribute(overlap=1)

    cells = range(*plex.getHeightStratum(0))
    _, leaves, remote = plex.getPointSF().getGraph()
    holder = {leaf: rank for leaf, (rank, _) in zip(leaves, remote) if leaf in cells}
    ghosts = {plex.getLabelValue("cell", cell): rank for cell, rank in holder.items()}
    own = sorted(plex.getLabelValue("cell", cell) for cell in cells if cell not in holder)

    ours = read_part(result, world.rank)
    same = world.allreduce(own == ours["own"] and ghosts == dict(zip(ours["ghosts"], ours["owners"])), op=MPI.LAND)
    counts = world.gather(len(ghosts))
    if world.rank == 0:
        print(f"{'equal' if same else 'WRONG'}: PETSc's {neighbors} ghosts and their owners, {counts} by rank")
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
