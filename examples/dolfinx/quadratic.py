"""The Poisson problem in P2 on tetrahedra. Each process loads only what cells.py wrote for it. Usage: quadratic.py FOLDER"""

import sys
from pathlib import Path

import numpy as np
from mpi4py import MPI
from poisson import distribute, integrals

world = MPI.COMM_WORLD
integral, _ = integrals(distribute(world, **np.load(Path(sys.argv[1], f"{world.rank}.npz"))), degree=2, tolerance=1e-6)
if world.rank == 0:
    print(f"the integral of u is {integral:.6g}")
