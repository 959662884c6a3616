"""-Δu = 1 with u = 0 on the boundary, in P1 on ghostfit's parts. Usage: poisson.py MESH RESULT"""

import sys

import numpy as np
import ufl
from cells import TRIANGLE, compressed, destinations, read_cells
from dolfinx import cpp, fem, mesh
from mpi4py import MPI
from part_file import read_part


def solve(comm, cells, points, flat, offsets, degree=1, tolerance=1e-14):
    """The mesh of triangles or tetrahedra, and the integrals of u and of its squared gradient."""
    dimension = points.shape[1]
    domain = mesh.create_mesh(
        comm,
        cells,
        points,
        ufl.Mesh(ufl.VectorElement("Lagrange", ufl.triangle if dimension == 2 else ufl.tetrahedron, 1)),
        ghost_mode=mesh.GhostMode.shared_facet,
        partitioner=lambda *_: cpp.graph.AdjacencyList_int32(flat, offsets),
    )
    space = fem.FunctionSpace(domain, ("Lagrange", degree))
    domain.topology.create_connectivity(dimension - 1, dimension)
    boundary = fem.locate_dofs_topological(space, dimension - 1, mesh.exterior_facet_indices(domain.topology))
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    solution = fem.petsc.LinearProblem(
        ufl.dot(ufl.grad(u), ufl.grad(v)) * ufl.dx,
        v * ufl.dx,
        bcs=[fem.dirichletbc(0.0, boundary, space)],
        petsc_options={"ksp_type": "cg", "pc_type": "jacobi", "ksp_rtol": tolerance},
    ).solve()
    forms = [solution * ufl.dx, ufl.dot(ufl.grad(solution), ufl.grad(solution)) * ufl.dx]
    return domain, np.array([comm.allreduce(fem.assemble_scalar(fem.form(form))) for form in forms])


def main(path, result):
    world = MPI.COMM_WORLD
    cells, points, ranks = np.empty((0, 3), dtype=np.int64), np.empty((0, 2)), []
    if world.rank == 0:
        cells, points = read_cells(path, TRIANGLE)
        points = points[:, :2].copy()
        ranks = destinations(result, world.size, len(cells))
    domain, parallel = solve(world, cells, points, *compressed(ranks))
    own = domain.topology.original_cell_index[: domain.topology.index_map(2).size_local]
    placed = world.allreduce(sorted(own) == read_part(result, world.rank)["own"], op=MPI.LAND)
    if world.rank > 0:
        return 0
    _, serial = solve(MPI.COMM_SELF, cells, points, *compressed([[0]] * len(cells)))
    difference = np.abs(parallel / serial - 1).max()
    same = placed and difference < 1e-11
    print(f"{'equal to serial' if same else 'WRONG'}: the integral of u is {parallel[0]:.15g}; "
          f"it and the energy differ by a share of at most {difference:.2g}")
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
