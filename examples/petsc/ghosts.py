"""Gives DMPlex only the owners, and compares its ghosts and nodes with ghostfit's.

Usage: ghosts.py MESH RESULT face|node
"""

import sys

import numpy as np
from mpi4py import MPI
from part_file import read_mesh, read_part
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
    # PETSc numbers the nodes after the cells, in the order of the file.
    plex.createLabel("node")
    for node, point in enumerate(range(*plex.getDepthStratum(0))):
        plex.setLabelValue("node", point, node)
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
    return 0 if same_nodes(plex, read_mesh(result, world.rank), neighbors) and same else 1


def same_nodes(plex, mesh, neighbors):
    """Whether each rank has the same nodes at the same places, and each of its cells the same corners."""
    world = MPI.COMM_WORLD
    points = range(*plex.getDepthStratum(0))
    number = {point: plex.getLabelValue("node", point) for point in points}
    places = dict(zip(number.values(), plex.getCoordinatesLocal().array.reshape(len(points), -1)))
    corners = {
        plex.getLabelValue("cell", cell): {number[p] for p in plex.getTransitiveClosure(cell)[0] if p in number}
        for cell in range(*plex.getHeightStratum(0))
    }
    nodes, start = mesh["nodes"], mesh["start"]
    ours = {cell: {nodes[n] for n in mesh["corners"][start[i] : start[i + 1]]} for i, cell in enumerate(mesh["cells"])}
    of_cells = set().union(*corners.values())
    # By faces, PETSc's overlap also brings a few nodes that are in no stored cell.
    loose = len(points) - len(of_cells)
    same = sorted(of_cells) == sorted(nodes) and corners == ours and (neighbors == "face" or loose == 0)
    for node, xyz in zip(nodes, np.reshape(mesh["coordinates"], (-1, 3))):
        same = same and np.allclose(places[node], xyz[: len(places[node])], rtol=1e-14, atol=0)
    same = world.allreduce(same, op=MPI.LAND)
    counts, loose = world.gather(len(of_cells)), world.gather(loose)
    if world.rank == 0:
        print(f"{'equal' if same else 'WRONG'}: the nodes of PETSc's cells, {counts} by rank; {loose} are in no cell")
    return same


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
