"""-Δu = 1 with u = 0 on the boundary, in P1 on ghostfit's parts. Usage: poisson.py MESH RESULT"""

import sys

import numpy as np
import ufl
from dolfinx import cpp, fem, mesh
from mpi4py import MPI
from part_file import read_part


def read_triangles(path):
    """The triangles, in file order, and the points of a Gmsh 4.1 text file."""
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
        for (tag,), (x, y, _) in zip(rows[: len(rows) // 2], rows[len(rows) // 2 :]):
            place[tag] = len(points)
            points.append((float(x), float(y)))
    cells = [[place[tag] for tag in row[1:]] for kind, rows in blocks("Elements", 1) if kind == 2 for row in rows]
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


def solve(comm, cells, points, ranks):
    """The mesh, and the integrals of u and of its squared gradient."""
    flat = np.array([rank for row in ranks for rank in row], dtype=np.int32)
    offsets = np.cumsum([0] + [len(row) for row in ranks], dtype=np.int32)
    domain = mesh.create_mesh(
        comm,
        cells,
        points,
        ufl.Mesh(ufl.VectorElement("Lagrange", ufl.triangle, 1)),
        ghost_mode=mesh.GhostMode.shared_facet,
        partitioner=lambda *_: cpp.graph.AdjacencyList_int32(flat, offsets),
    )
    space = fem.FunctionSpace(domain, ("Lagrange", 1))
    domain.topology.create_connectivity(1, 2)
    boundary = fem.locate_dofs_topological(space, 1, mesh.exterior_facet_indices(domain.topology))
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    solution = fem.petsc.LinearProblem(
        ufl.dot(ufl.grad(u), ufl.grad(v)) * ufl.dx,
        v * ufl.dx,
        bcs=[fem.dirichletbc(0.0, boundary, space)],
        petsc_options={"ksp_type": "cg", "pc_type": "jacobi", "ksp_rtol": 1e-14},
    ).solve()
    forms = [solution * ufl.dx, ufl.dot(ufl.grad(solution), ufl.grad(solution)) * ufl.dx]
    return domain, np.array([comm.allreduce(fem.assemble_scalar(fem.form(form))) for form in forms])


def main(path, result):
    world = MPI.COMM_WORLD
    cells, points, ranks = np.empty((0, 3), dtype=np.int64), np.empty((0, 2)), []
    if world.rank == 0:
        cells, points = read_triangles(path)
        ranks = destinations(result, world.size, len(cells))
    domain, parallel = solve(world, cells, points, ranks)
    own = domain.topology.original_cell_index[: domain.topology.index_map(2).size_local]
    placed = world.allreduce(sorted(own) == read_part(result, world.rank)["own"], op=MPI.LAND)
    if world.rank > 0:
        return 0
    _, serial = solve(MPI.COMM_SELF, cells, points, [[0]] * len(cells))
    difference = np.abs(parallel / serial - 1).max()
    same = placed and difference < 1e-11
    print(f"{'equal to serial' if same else 'WRONG'}: the integral of u is {parallel[0]:.15g}; "
          f"it and the energy differ by a share of at most {difference:.2g}")
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
