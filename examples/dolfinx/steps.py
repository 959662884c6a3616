"""Times steps of the Poisson problem on what cells.py wrote, and counts the ghost unknowns. Usage: steps.py FOLDER DEGREE"""

import sys
from pathlib import Path

import numpy as np
from mpi4py import MPI
from poisson import distribute, problem

STEPS = 7
# A fixed number, so that every partition does the same arithmetic.
ITERATIONS = 50


def main(folder: str, degree: str) -> None:
    world = MPI.COMM_WORLD
    domain = distribute(world, **np.load(Path(folder, f"{world.rank}.npz")))
    step = problem(domain, int(degree), ksp_rtol=0.0, ksp_max_it=ITERATIONS)
    ghosts = world.allreduce(step.u.function_space.dofmap.index_map.num_ghosts)
    marks = []
    for _ in range(STEPS + 1):
        step.solve()
        world.Barrier()
        marks.append(MPI.Wtime())
    if world.rank == 0:
        Path(f"{folder}.ghosts").write_text(f"{ghosts}\n")
        np.savetxt(f"{folder}.times", np.diff(marks), fmt="%.4f")


if __name__ == "__main__":
    main(*sys.argv[1:])
