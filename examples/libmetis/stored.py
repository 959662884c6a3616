"""Lets DOLFINx or PETSc split a cube in its usual way, and prints each rank's cells and ghosts. It knows nothing of ghostfit.

Usage: stored.py dolfinx | petsc [PETSc's options]
"""

import sys

from mpi4py import MPI


def in_dolfinx() -> tuple[int, int]:
    from dolfinx import mesh

    cube = mesh.create_unit_cube(MPI.COMM_WORLD, 14, 14, 14, ghost_mode=mesh.GhostMode.shared_facet)
    cells = cube.topology.index_map(3)
    return cells.size_local, cells.num_ghosts


def in_petsc() -> tuple[int, int]:
    import petsc4py

    petsc4py.init(sys.argv[1:])
    from petsc4py import PETSc

    plex = PETSc.DMPlex().createBoxMesh([26, 25, 23], simplex=False)
    plex.getPartitioner().setFromOptions()
    # A library is shown only the face graph, so it is the ghosts across faces that it can count.
    plex.setBasicAdjacency(True, False)
    plex.distribute(overlap=1)
    cells = range(*plex.getHeightStratum(0))
    ghosts = sum(int(leaf) in cells for leaf in plex.getPointSF().getGraph()[1])
    return len(cells) - ghosts, ghosts


if __name__ == "__main__":
    counts = MPI.COMM_WORLD.gather({"dolfinx": in_dolfinx, "petsc": in_petsc}[sys.argv[1]]())
    if counts is not None:
        print(", ".join(f"{own} + {ghosts}" for own, ghosts in counts) + "; the fullest stores", max(map(sum, counts)))
