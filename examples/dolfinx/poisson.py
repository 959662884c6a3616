"""-Δu = 1 with u = 0 on the boundary, in P1 on ghostfit's parts. Usage: poisson.py MESH DESTINATIONS"""

import sys

import numpy as np
import ufl
from cells import TRIANGLE, compressed, read_cells, read_destinations
from dolfinx import cpp, fem, mesh
from mpi4py import MPI


def simplices(dimension: int) -> ufl.Mesh:
    return ufl.Mesh(ufl.VectorElement("Lagrange", ufl.triangle if dimension == 2 else ufl.tetrahedron, 1))


def distribute(comm: MPI.Comm, cells: np.ndarray, points: np.ndarray, flat: np.ndarray, offsets: np.ndarray) -> mesh.Mesh:
    """DOLFINx wants each cell's owner, then the ranks that hold it as a ghost. With owners alone it is silently wrong."""
    return mesh.create_mesh(
        comm,
        cells,
        points,
        simplices(points.shape[1]),
        ghost_mode=mesh.GhostMode.shared_facet,
        partitioner=lambda *_: cpp.graph.AdjacencyList_int32(flat, offsets),
    )


def problem(domain: mesh.Mesh, degree: int, **solver_options: float) -> fem.petsc.LinearProblem:
    dimension = domain.topology.dim
    space = fem.FunctionSpace(domain, ("Lagrange", degree))
    domain.topology.create_connectivity(dimension - 1, dimension)
    boundary = fem.locate_dofs_topological(space, dimension - 1, mesh.exterior_facet_indices(domain.topology))
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    return fem.petsc.LinearProblem(
        ufl.dot(ufl.grad(u), ufl.grad(v)) * ufl.dx,
        v * ufl.dx,
        bcs=[fem.dirichletbc(0.0, boundary, space)],
        petsc_options={"ksp_type": "cg", "pc_type": "jacobi", **solver_options},
    )


def integrals(domain: mesh.Mesh, degree: int = 1, tolerance: float = 1e-14) -> np.ndarray:
    """Of the solution u, and of its squared gradient."""
    solution = problem(domain, degree, ksp_rtol=tolerance).solve()
    forms = [solution * ufl.dx, ufl.dot(ufl.grad(solution), ufl.grad(solution)) * ufl.dx]
    return np.array([domain.comm.allreduce(fem.assemble_scalar(fem.form(form))) for form in forms])


def main(path: str, destinations: str) -> int:
    world = MPI.COMM_WORLD
    ranks, offsets = read_destinations(destinations)
    cells, points, rows = np.empty((0, 3), dtype=np.int64), np.empty((0, 2)), compressed([])
    if world.rank == 0:
        cells, points = read_cells(path, TRIANGLE)
        points, rows = points[:, :2].copy(), (ranks, offsets)
    domain = distribute(world, cells, points, *rows)
    parallel = integrals(domain)
    own = domain.topology.original_cell_index[: domain.topology.index_map(2).size_local]
    placed = world.allreduce(np.array_equal(np.sort(own), np.flatnonzero(ranks[offsets[:-1]] == world.rank)), op=MPI.LAND)
    if world.rank > 0:
        return 0
    serial = integrals(distribute(MPI.COMM_SELF, cells, points, *compressed([[0]] * len(cells))))
    difference = np.abs(parallel / serial - 1).max()
    same = placed and difference < 1e-11
    print(f"{'equal to serial' if same else 'WRONG'}: the integral of u is {parallel[0]:.15g}; "
          f"it and the energy differ by a share of at most {difference:.2g}")
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
