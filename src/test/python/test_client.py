"""Run by PythonClientIT, on the client as pip has installed it."""

import os
import unittest
import unittest.mock

import ghostfit
import meshio
import numpy as np

PLATE = os.path.join(os.path.dirname(__file__), "../../../examples/plate.msh")
# A row of six cells.
START, NEIGHBORS = [0, 1, 3, 5, 7, 9, 10], [1, 0, 2, 1, 3, 2, 4, 3, 5, 4]


class ClientTest(unittest.TestCase):
    def test_a_meshio_mesh_is_split_within_the_capacities(self) -> None:
        mesh = meshio.read(PLATE)
        triangles = mesh.cells_dict["triangle"]
        result = ghostfit.partition_mesh(mesh, 2, memory=[1000, 4000], neighbors="node", effort="fast")
        stored = [np.isin(triangles, triangles[result.parts == part]).any(axis=1).sum() for part in range(2)]
        self.assertEqual(stored, result.report["memories"])
        self.assertLessEqual(stored[0], 1000)

    def test_cells_in_arrays_keep_their_order_and_weights(self) -> None:
        points = [(x, y) for x in range(5) for y in range(2)]
        quads = np.array([(2 * x, 2 * x + 2, 2 * x + 3, 2 * x + 1) for x in range(4)])
        parts = ghostfit.partition_cells(points, quads, "quad", 2, times=[1.5, 0.5, 0.5, 0.5], connected=True).parts
        self.assertEqual([True, False, False, False], list(parts == parts[0]))

    def test_a_graph_takes_edge_weights_and_a_start(self) -> None:
        weights = np.array([9, 9, 1, 1, 9, 9, 9, 9, 9, 9])
        result = ghostfit.partition_graph(START, NEIGHBORS, 2, edge_weights=weights, minimize="cut", imbalance=0.5)
        self.assertEqual(2, (result.parts == result.parts[0]).sum())
        again = ghostfit.partition_graph(START, NEIGHBORS, 2, initial=np.array([1, 1, 0, 0, 0, 0]), minimize="moves")
        self.assertEqual([1, 1, 1, 0, 0, 0], list(again.parts))

    def test_failures_are_told_apart(self) -> None:
        with self.assertRaisesRegex(ghostfit.NothingFits, "--memory 4"):
            ghostfit.partition_graph(START, NEIGHBORS, 2, memory=3)
        with self.assertRaisesRegex(ghostfit.BadInput, "--no-such"):
            ghostfit.partition_graph(START, NEIGHBORS, 2, no_such=True)
        with self.assertRaisesRegex(ghostfit.BadInput, "6 numbers"):
            ghostfit.partition_graph(START, NEIGHBORS, 2, times=[1, 2])
        with unittest.mock.patch.dict(os.environ, GHOSTFIT="absent"), self.assertRaisesRegex(ghostfit.GhostfitError, "PATH"):
            ghostfit.partition_graph(START, NEIGHBORS, 2)


if __name__ == "__main__":
    unittest.main()
