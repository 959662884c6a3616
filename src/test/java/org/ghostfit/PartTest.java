package org.ghostfit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostfit.Partitioner.Effort;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.model.Speeds;
import org.ghostfit.read.InputFiles;
import org.ghostfit.result.NodeOwners;
import org.ghostfit.testing.Ranks;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartTest {
    private static final Path PLATE = Path.of("examples/plate.msh");
    private static final int PARTS = 7;

    private static Partitioner plate() {
        return Partitioner.ofFile(PLATE).effort(Effort.FAST);
    }

    @Test
    void partsAreTheMeshInLocalNumbersAndTheirNodeListsMatch() {
        Mesh mesh = InputFiles.read(PLATE, line -> {}).mesh().orElseThrow();
        for (Partitioner partitioner :
                List.of(plate().depth(0), plate(), plate().nodeNeighbors().depth(2))) {
            Result result = partitioner.partition(PARTS);
            List<Part> parts = IntStream.range(0, PARTS).mapToObj(result::part).toList();
            int[] owners = new int[mesh.nodes()];
            int[] inNpart = NodeOwners.ofNodes(
                    mesh.corners(),
                    mesh.nodes(),
                    result.owners(),
                    Speeds.equal(PARTS).speed());
            for (Part part : parts) {
                assertIsPieceOf(mesh, part);
                int[] owned = ownedNodes(part);
                Arrays.stream(owned).forEach(node -> owners[node]++);
                assertArrayEquals(Indices.pick(inNpart, part.nodes()), part.nodeOwners());
                parts.forEach(other -> assertListsMatch(part, other));
            }
            assertArrayEquals(Indices.filled(mesh.nodes(), 1), owners);
        }
    }

    private static void assertIsPieceOf(Mesh mesh, Part part) {
        int[] cells = part.cells();
        int[] nodes = part.nodes();
        assertArrayEquals(Indices.identity(cells.length), part.localCells(cells));
        for (int cell = 0; cell < cells.length; cell++) {
            assertArrayEquals(mesh.corners().row(cells[cell]), Indices.pick(nodes, part.corners(cell)));
        }
        assertEquals(
                Arrays.stream(mesh.corners().pick(cells).values()).distinct().count(), nodes.length);
        double[] coordinates = part.coordinates();
        for (int at = 0; at < 3 * nodes.length; at++) {
            assertEquals(mesh.coordinates()[3 * nodes[at / 3] + at % 3], coordinates[at]);
        }
        IntOpenHashSet atOwnCells =
                new IntOpenHashSet(mesh.corners().pick(part.ownCells()).values());
        assertTrue(Arrays.stream(ownedNodes(part)).allMatch(atOwnCells::contains));
    }

    /** They come first. */
    private static int[] ownedNodes(Part part) {
        long count = Arrays.stream(part.nodeOwners())
                .filter(owner -> owner == part.number())
                .count();
        return Arrays.copyOf(part.nodes(), (int) count);
    }

    private static void assertListsMatch(Part from, Part to) {
        int[] sent = Indices.pick(from.nodes(), from.sendNodes(to.number()));
        assertArrayEquals(sent, Indices.pick(to.nodes(), to.receiveNodes(from.number())));
        assertEquals(
                sent.length + to.sendNodes(from.number()).length > 0,
                Arrays.binarySearch(from.nodeNeighbors(), to.number()) >= 0);
    }

    @Test
    void ranksThatNeverSawTheFileGetShapesAndDoubles(@TempDir Path folder) {
        Path file = Samples.write(folder.resolve("general.vtk"), """
                # vtk DataFile Version 2.0
                a beam, a pentagon and a polyhedron
                ASCII
                DATASET UNSTRUCTURED_GRID
                POINTS 8 double
                0 0 0 1.000000000001 0 0 0 1 0 0 0 1 -1 0 0 -2 1 0 -1 2 0 5 5 5
                CELLS 3 27
                2 1 7
                5 0 2 6 5 4
                17 4 3 0 2 1 3 0 1 3 3 1 2 3 3 2 0 3
                CELL_TYPES 3
                3 7 42
                """);
        for (Part part : Ranks.run(
                2,
                world -> Partitioner.ofFile(world.rank() == 0 ? file : Path.of("none"))
                        .allCells()
                        .nodeNeighbors()
                        .depth(2)
                        .onWarning(line -> {})
                        .among(world))) {
            int[] local = part.localCells(0, 1, 2, 3);
            assertEquals(-1, local[3]);
            assertEquals(
                    List.of(Part.Shape.LINE, Part.Shape.POLYGON, Part.Shape.POLYHEDRON),
                    Arrays.stream(local, 0, 3).mapToObj(part::shape).toList());
            assertArrayEquals(new int[] {1, 2, 3}, Indices.pick(part.nodes(), part.sides(local[2])[2]));
            assertEquals(1.000000000001, part.coordinates()[3 * part.corners(local[0])[0]]);
        }
    }

    @Test
    void aResultOutlivesTheCallersArrays() {
        int[] corners = {0, 1, 2};
        double[] coordinates = {0, 0, 0, 0.1, 0, 0, 0, 0.1, 0};
        Result result =
                Partitioner.ofMesh(2, new int[] {0, 3}, corners, coordinates).partition(1);
        corners[1] = 0;
        coordinates[3] = 7;
        assertArrayEquals(new int[] {0, 1, 2}, result.part(0).corners(0));
        assertEquals(0.1, result.part(0).coordinates()[3]);
        assertThrows(
                PartitionException.class,
                () -> Partitioner.ofMesh(2, new int[] {0, 3}, new int[] {0, 1, 3}, coordinates)
                        .partition(1));
    }

    @Test
    void aPartOfAGraphHasNoNodes() {
        Part part = Partitioner.ofGraph(new int[] {0, 1, 2}, new int[] {1, 0})
                .partition(2)
                .part(0);
        assertEquals(List.of(0, 0, 2), List.of(part.dimension(), part.nodes().length, part.cells().length));
        assertThrows(IndexOutOfBoundsException.class, () -> part.corners(0));
    }
}
