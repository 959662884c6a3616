package org.ghostfit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ghostfit.Partitioner.Effort;
import org.ghostfit.base.Indices;
import org.ghostfit.testing.Ranks;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All edges of the samples are straight, so where a node lies tells which one it is. */
class PartDetailsTest {
    private static final Path SAMPLES = Path.of("src/test/resources/org/ghostfit/details");
    private static final double NEAR = 1e-9;

    /** The corners that each further node is the middle of, as in Gmsh's manual. */
    private static final Map<Part.Shape, String> MIDDLES = Map.of(
            Part.Shape.TRIANGLE, "01 12 02",
            Part.Shape.TETRAHEDRON, "01 12 02 03 23 13",
            Part.Shape.PYRAMID, "01 03 04 12 14 23 24 34 0123",
            Part.Shape.PRISM, "01 02 03 12 14 25 34 35 45 0134 0235 1245",
            Part.Shape.HEXAHEDRON, "01 03 04 12 15 23 26 37 45 47 56 67 0123 0145 0347 1256 2367 4567 01234567");

    private static Partitioner sample(String name) {
        return Partitioner.ofFile(SAMPLES.resolve(name + ".gz"))
                .effort(Effort.FAST)
                .onWarning(line -> {});
    }

    private static double[] middle(Part part, int... nodes) {
        double[] xyz = part.coordinates();
        return IntStream.range(0, 3)
                .mapToDouble(axis -> Arrays.stream(nodes)
                        .mapToDouble(node -> xyz[3 * node + axis])
                        .average()
                        .orElseThrow())
                .toArray();
    }

    private static void assertNodesLieInOrder(Part part, int order) {
        for (int cell = 0; cell < part.cells().length; cell++) {
            assertEquals(order, part.order(cell));
            int[] nodes = part.cellNodes(cell);
            int corners = part.corners(cell).length;
            String[] words = MIDDLES.getOrDefault(part.shape(cell), "").split(" ", -1);
            for (int i = corners; order == 2 && i < nodes.length; i++) {
                int[] around = words[i - corners]
                        .chars()
                        .map(digit -> nodes[digit - '0'])
                        .toArray();
                assertArrayEquals(middle(part, around), middle(part, nodes[i]), NEAR, part.shape(cell) + " " + i);
            }
        }
    }

    /** Along its edges in turn, and those within it around its middle. */
    private static void assertSidesAreInOrder(Part first, Part full, int order, boolean complete) {
        for (int cell = 0; cell < first.cells().length; cell++) {
            for (int side = 0; side < first.sides(cell).length; side++) {
                int corners = first.sides(cell)[side].length;
                int[] nodes = full.sides(cell)[side];
                int onEdges = corners * order;
                int within = !complete ? 0 : corners == 4 ? (order - 1) * (order - 1) : (order - 1) * (order - 2) / 2;
                assertEquals(onEdges + within, nodes.length);
                for (int i = 0; i < onEdges - corners; i++) {
                    int edge = i / (order - 1);
                    int[] mix = Indices.filled(order, nodes[edge]);
                    Arrays.fill(mix, 0, i % (order - 1) + 1, nodes[(edge + 1) % corners]);
                    assertArrayEquals(middle(full, mix), middle(full, nodes[corners + i]), NEAR);
                }
                if (within > 0) {
                    assertArrayEquals(
                            middle(full, Arrays.copyOf(nodes, corners)),
                            middle(full, Arrays.copyOfRange(nodes, onEdges, nodes.length)),
                            NEAR);
                }
            }
        }
    }

    @Test
    void everyFormatsFurtherNodesComeInGmshsOrder() {
        for (String name : List.of(
                "partitioned-2.msh",
                "binary-3.msh",
                "edges-4.msh",
                "edges-2.inp",
                "second.vtu",
                "second.xdmf",
                "brick.e")) {
            Part first = sample(name).partition(1).part(0);
            int order = name.contains("3") ? 3 : name.contains("4") ? 4 : 2;
            assertNodesLieInOrder(first.withAllNodes(), order);
            assertSidesAreInOrder(first, first.withAllNodes(), order, !name.startsWith("edges"));
            assertEquals(1, first.order(0));
            assertArrayEquals(first.corners(0), first.cellNodes(0));
        }
        Part unknown = sample("edges-2.unv").partition(1).part(0);
        assertThrows(IllegalStateException.class, unknown::withAllNodes);
    }

    /** The floor has 1, and under the prisms also 4. The top has 2, and the inner face on the brick 3. */
    @Test
    void groupsBecomeMaterialsAndMarkersOnRanksThatNeverSawTheFile() {
        for (String name : List.of("partitioned-2.msh", "binary-3.msh", "edges-4.msh")) {
            List<Part> parts = Ranks.run(
                    3, world -> sample(world.rank() == 0 ? name : "none").among(world));
            int[] owned = new int[5];
            for (Part part : parts) {
                for (int cell = 0; cell < part.cells().length; cell++) {
                    assertEquals(middle(part, part.corners(cell))[2] < 1 ? 7 : 8, part.materials()[cell]);
                }
                for (Part.Face face : part.boundary()) {
                    double[] at = middle(part, part.sides(face.cell())[face.side()]);
                    Set<Integer> right = at[2] < NEAR
                            ? at[0] > 1 ? Set.of(1, 4) : Set.of(1)
                            : Set.of(at[2] > 2 - NEAR ? 2 : Math.abs(at[2] - 1) < NEAR && at[0] < 1 ? 3 : 0);
                    assertTrue(right.contains(face.marker()), name + " " + face);
                    owned[face.marker()] += face.cell() < part.ownCells().length ? 1 : 0;
                }
                assertEquals(part.boundary(), part.withAllNodes().boundary());
            }
            // Unmarked are the 6 walls below, the 2 lids of the prisms, and the 4 walls of 4 triangles above.
            assertArrayEquals(new int[] {24, 3, 4, 2, 2}, owned, name);
            assertEachNodeHasOneOwner(parts);
        }
    }

    private static void assertEachNodeHasOneOwner(List<Part> parts) {
        Set<Integer> owned = new TreeSet<>();
        Set<Integer> stored = new TreeSet<>();
        for (Part part : parts) {
            Part full = part.withAllNodes();
            for (int node = 0; node < full.nodes().length; node++) {
                stored.add(full.nodes()[node]);
                assertTrue(full.nodeOwners()[node] != part.number() || owned.add(full.nodes()[node]));
            }
            for (int cell = 0; cell < part.cells().length; cell++) {
                assertArrayEquals(
                        Indices.pick(part.nodeOwners(), part.corners(cell)),
                        Indices.pick(full.nodeOwners(), full.corners(cell)));
            }
            for (Part other : parts) {
                Part to = other.withAllNodes();
                assertArrayEquals(
                        Indices.pick(full.nodes(), full.sendNodes(to.number())),
                        Indices.pick(to.nodes(), to.receiveNodes(part.number())));
            }
        }
        assertEquals(stored, owned);
    }

    /** Each marked face as its marker and its middle. */
    private static List<String> marked(Part part) {
        return part.boundary().stream()
                .filter(face -> face.marker() != 0)
                .map(face -> face.marker() + " " + Arrays.toString(middle(part, part.sides(face.cell())[face.side()])))
                .sorted()
                .toList();
    }

    @Test
    void sideSetsAndListedBoundariesMarkFacesToo(@TempDir Path folder) {
        Part brick = sample("brick.e").partition(1).part(0);
        assertArrayEquals(new int[] {7}, brick.materials());
        assertEquals(List.of("1 [0.5, 0.5, 0.0]", "2 [0.5, 0.0, 0.5]"), marked(brick));
        assertEquals(11, marked(sample("first.su2").partition(1).part(0)).size());
        Path mfem = Samples.write(folder.resolve("one.mesh"), """
                MFEM mesh v1.0
                dimension 2
                elements 1
                9 2 0 1 2
                boundary 1
                6 1 2 1
                vertices 3 2
                0 0 1 0 0 1
                """);
        Samples.write(folder.resolve("mesh.header"), "3 1 1\n");
        Samples.write(folder.resolve("mesh.nodes"), "1 -1 0 0 0\n2 -1 1 0 0\n3 -1 0 1 0\n");
        Samples.write(folder.resolve("mesh.elements"), "1 9 303 1 2 3\n");
        Samples.write(folder.resolve("mesh.boundary"), "1 6 1 0 202 3 2\n");
        for (Path input : List.of(mfem, folder)) {
            Part part = Partitioner.ofFile(input).partition(1).part(0);
            assertArrayEquals(new int[] {9}, part.materials());
            assertEquals(List.of("6 [0.5, 0.5, 0.0]"), marked(part));
            assertEquals(3, part.boundary().size());
        }
    }

    @Test
    void mergedCornersMergeTheNodesBetweenThem(@TempDir Path folder) {
        Path file = Samples.write(folder.resolve("apart.vtk"), """
                # vtk DataFile Version 2.0
                two triangles that share no node
                ASCII
                DATASET UNSTRUCTURED_GRID
                POINTS 12 double
                0 0 0 2 0 0 0 2 0 1 0 0 1 1 0 0 1 0
                2 2 0 0 2 0 2 0 0 1 2 0 1 1 0 2 1 0
                CELLS 2 14
                6 0 1 2 3 4 5
                6 6 7 8 9 10 11
                CELL_TYPES 2
                22 22
                """);
        Part part = Partitioner.ofFile(file).mergePoints().partition(1).part(0).withAllNodes();
        assertEquals(9, part.nodes().length);
        assertNodesLieInOrder(part, 2);
    }

    @Test
    void arraysMayHaveCellsOfTheSecondOrder() {
        Result triangles = Partitioner.ofMesh(2, new int[] {0, 6, 12}, new int[] {0, 1, 2, 4, 5, 6, 3, 2, 1, 7, 5, 8})
                .depth(0)
                .partition(2);
        assertEquals(1, triangles.cut());
        Part part = triangles.part(triangles.owners()[1]);
        assertEquals(3, part.nodes().length);
        assertArrayEquals(
                new int[] {3, 2, 1, 7, 5, 8},
                Indices.pick(part.withAllNodes().nodes(), part.withAllNodes().cellNodes(0)));
        assertEquals(2, part.boundary().size());
        Part tetrahedron = Partitioner.ofMesh(3, new int[] {0, 10}, Indices.identity(10))
                .partition(1)
                .part(0)
                .withAllNodes();
        assertEquals(Part.Shape.TETRAHEDRON, tetrahedron.shape(0));
        assertArrayEquals(new int[] {1, 2, 3, 5, 8, 9}, tetrahedron.sides(0)[3]);
        assertThrows(
                PartitionException.class,
                () -> Partitioner.ofMesh(3, new int[] {0, 11}, Indices.identity(11))
                        .partition(1));
    }
}
