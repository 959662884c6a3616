package org.ghostfit.read.common;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NeighborSearchTest {
    private static final ReadOptions MERGED = new ReadOptions(WeightFields.NONE, true, false, true);
    private static final ReadOptions ALL = new ReadOptions(WeightFields.NONE, false, true, true);
    private static final int[][] TETRAHEDRA = {
        {0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}
    };

    private final List<String> warnings = new ArrayList<>();
    /** By x, y, z and a tag that tells nodes at one place apart. */
    private final Map<List<Integer>, Integer> nodes = new LinkedHashMap<>();

    private final List<Consumer<MeshBuilder>> elements = new ArrayList<>();
    private UnaryOperator<double[]> placement = point -> point;

    private int node(int x, int y, int z, int tag) {
        return nodes.computeIfAbsent(List.of(x, y, z, tag), unused -> nodes.size());
    }

    private int[] box(int dimension, int x, int y, int z, int size, int tag) {
        return IntStream.range(0, 1 << dimension)
                .map(i -> node(x + size * ((i ^ (i >> 1)) & 1), y + size * ((i >> 1) & 1), z + size * (i >> 2), tag))
                .toArray();
    }

    private void add(Shape shape, int... corners) {
        elements.add(mesh -> mesh.add(shape, corners));
    }

    private void addSplit(int[] box, int[][] pieces) {
        for (int[] piece : pieces) {
            add(box.length == 4 ? Shape.TRIANGLE : Shape.TETRAHEDRON, Indices.pick(box, piece));
        }
    }

    private CellData data(ReadOptions options) {
        warnings.clear();
        return new CellData(Path.of("mesh"), options, warnings::add);
    }

    private Input build(ReadOptions options) {
        MeshBuilder mesh = new MeshBuilder(data(options));
        nodes.keySet()
                .forEach(at -> mesh.addPoints(placement.apply(new double[] {at.get(0), at.get(1), at.get(2)}), 3));
        elements.forEach(element -> element.accept(mesh));
        return mesh.build("test", nodes.size());
    }

    private void assertWarnsOf(String option) {
        assertEquals(1, warnings.size(), warnings.toString());
        assertTrue(warnings.get(0).contains(option), warnings.get(0));
    }

    /** A turn about a skew axis, then a shift. */
    private static double[] moved(double[] p, double scale, double shift) {
        return new double[] {
            shift + scale * (2 * p[0] - p[1] + 2 * p[2]) / 3,
            shift + scale * (2 * p[0] + 2 * p[1] - p[2]) / 3,
            shift + scale * (-p[0] + 2 * p[1] + 2 * p[2]) / 3
        };
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 1, 0", "2, 7, 1e-9, 0", "3, 2, 1, 0", "3, 3, 0.01, 5e6", "3, 5, 1e4, 1"})
    void aRandomlyRefinedGridHasTheNeighborsOfItsFinestGrid(int dimension, int ratio, double scale, double shift) {
        placement = point -> moved(point, scale, shift);
        Random random = new Random(ratio);
        int side = 4 * ratio;
        int volume = (int) Math.pow(side, dimension);
        Map<Integer, Boolean> refined = new HashMap<>();
        Map<List<Integer>, Integer> cells = new HashMap<>();
        int[] cellAt = new int[volume];
        Set<Integer> expected = new TreeSet<>();
        for (int at = 0; at < volume; at++) {
            int[] p = {at % side, at / side % side, at / side / side};
            int block = p[0] / ratio + 4 * (p[1] / ratio) + 16 * (p[2] / ratio);
            int size = refined.computeIfAbsent(block, unused -> random.nextBoolean()) ? 1 : ratio;
            cellAt[at] = cells.computeIfAbsent(
                    List.of(p[0] / size * size, p[1] / size * size, p[2] / size * size), unused -> {
                        add(
                                dimension == 2 ? Shape.QUADRANGLE : Shape.HEXAHEDRON,
                                box(dimension, p[0], p[1], p[2], size, 0));
                        return elements.size() - 1;
                    });
            for (int axis = 0, step = 1; axis < dimension; axis++, step *= side) {
                if (p[axis] > 0 && cellAt[at - step] != cellAt[at]) {
                    expected.add(
                            Math.min(cellAt[at - step], cellAt[at]) * volume + Math.max(cellAt[at - step], cellAt[at]));
                }
            }
        }
        Input input = build(ReadOptions.DEFAULT);
        assertEquals(expected.size(), input.faces().edges() + input.links().length / 2);
        for (int i = 0; i < input.links().length; i += 2) {
            assertTrue(expected.contains(input.links()[i] * volume + input.links()[i + 1]));
        }
        assertEquals(List.of(), warnings);
        assertEquals(
                0,
                build(new ReadOptions(WeightFields.NONE, false, false, false)).links().length);
    }

    @Test
    void aQuadrangleHangsAgainstTwoTrianglesEvenIfItIsWarped() {
        placement = p -> new double[] {p[0] + 0.2 * p[1] * p[2], p[1], p[2]};
        add(Shape.HEXAHEDRON, box(3, 0, 0, 0, 1, 0));
        addSplit(box(3, 1, 0, 0, 1, 0), TETRAHEDRA);
        assertArrayEquals(new int[] {0, 3, 0, 4}, build(ReadOptions.DEFAULT).links());
    }

    @Test
    void refinedTetrahedraHangOnCoarseOnes() {
        addSplit(box(3, 0, 0, 0, 2, 0), TETRAHEDRA);
        for (int i = 0; i < 4; i++) {
            addSplit(box(3, 2, i % 2, i / 2, 1, 0), TETRAHEDRA);
        }
        assertEquals(2 * 8, build(ReadOptions.DEFAULT).links().length);
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aNodeMayHangOnACurveButAGapStaysOpen(int tag) {
        placement = p -> new double[] {p[0] + (p[0] == 2 && p[1] == 1 ? 0.05 : 0), p[1], 0};
        add(Shape.QUADRANGLE, box(2, 0, 0, 0, 2, 0));
        add(Shape.QUADRANGLE, box(2, 2, 0, 0, 1, tag));
        add(Shape.QUADRANGLE, box(2, 2, 1, 0, 1, tag));
        assertEquals(tag == 0 ? 4 : 0, build(ReadOptions.DEFAULT).links().length);
    }

    @Test
    void thinLayersOfAConformingMeshHaveNoLinks() {
        placement = p -> moved(new double[] {p[0], 1e-6 * Math.pow(10, p[1]), 1e-5 * p[2]}, 1, 10);
        for (int i = 0; i < 72; i++) {
            add(Shape.HEXAHEDRON, box(3, i % 4, i / 4 % 6, i / 24, 1, 0));
        }
        assertEquals(0, build(ReadOptions.DEFAULT).links().length);
        assertEquals(List.of(), warnings);
        assertEquals(3 * 6 * 3 + 4 * 5 * 3 + 4 * 6 * 2, build(MERGED).faces().edges());
    }

    @Test
    void aCrackStaysOpenUnlessPointsAreMerged() {
        Random random = new Random(1);
        placement = p -> moved(new double[] {p[0] + 1e-6 * random.nextDouble(), p[1], p[2]}, 0.1, 4e6);
        for (int i = 0; i < 27; i++) {
            add(Shape.HEXAHEDRON, box(3, i % 3, i / 3 % 3, i / 9, 1, i));
        }
        Input open = build(ReadOptions.DEFAULT);
        assertEquals(0, open.faces().edges() + open.links().length);
        assertWarnsOf("--merge-points");
        Input merged = build(MERGED);
        assertEquals(54, merged.faces().edges());
        assertEquals(
                64,
                IntStream.of(merged.nodesOfCell().orElseThrow().values())
                        .distinct()
                        .count());
        assertEquals(List.of(), warnings);
    }

    @Test
    void facesThatOverlapInPartGetAWarning() {
        add(Shape.QUADRANGLE, box(2, 0, 0, 0, 3, 0));
        add(Shape.QUADRANGLE, box(2, 3, 1, 0, 3, 0));
        assertEquals(0, build(ReadOptions.DEFAULT).links().length);
        assertWarnsOf("--links");
    }

    @Test
    void shellsAndBeamsAreCellsOnRequest() {
        add(Shape.LINE, node(2, 0, 0, 0), node(3, 0, 0, 0));
        add(Shape.HEXAHEDRON, box(3, 0, 0, 0, 1, 0));
        add(Shape.POINT, node(9, 9, 9, 0));
        add(Shape.QUADRANGLE, box(2, 1, 0, 0, 1, 0));
        add(Shape.QUADRANGLE, box(2, -1, -1, 0, 1, 0));
        assertEquals(1, build(ReadOptions.DEFAULT).faces().cells());
        assertWarnsOf("--cells");
        Input input = build(ALL);
        assertArrayEquals(new int[] {0, 1, 2, 4, 4}, input.faces().start());
        assertArrayEquals(new int[] {2, 2, 0, 1}, input.faces().neighbors());
        assertEquals(List.of(), warnings);
    }

    @Test
    void aCrowdOfBeamsIsJoinedInARing() {
        add(Shape.QUADRANGLE, box(2, 0, 0, 0, 1, 0));
        for (int i = 0; i < 5000; i++) {
            add(Shape.LINE, node(0, 0, 0, 0), node(i % 70, i / 70, 9, 0));
        }
        assertEquals(5001, build(ALL).faces().edges());
        assertWarnsOf("5000 cells meet");
    }

    @Test
    void quadranglesThatShareThreeCornersAreTwoFaces() {
        add(Shape.HEXAHEDRON, box(3, 0, 0, 0, 1, 0));
        int[] above = box(3, 0, 0, 1, 1, 0);
        above[3] = node(-1, 2, 2, 0);
        add(Shape.HEXAHEDRON, above);
        assertEquals(0, build(ReadOptions.DEFAULT).faces().edges());
    }

    @Test
    void polyhedraAndPolygonsMixWithShapes() {
        int[] cube = box(3, 0, 0, 0, 1, 0);
        int[][] faces = Stream.of(Shape.HEXAHEDRON.faces())
                .map(face -> Indices.pick(cube, face))
                .toArray(int[][]::new);
        int[] pentagon = {cube[0], cube[3], node(-1, 1, 0, 0), node(-2, 0, 0, 0), node(-1, -1, 0, 0)};
        int[] next = box(3, 1, 0, 0, 1, 0);
        elements.add(mesh -> mesh.addPolygon(pentagon));
        elements.add(mesh -> mesh.addPolyhedron(faces));
        elements.add(mesh -> mesh.addBlock(Shape.HEXAHEDRON, next, 8));
        assertArrayEquals(new int[] {1, 0}, build(ReadOptions.DEFAULT).faces().neighbors());
        assertArrayEquals(new int[] {1, 0, 2, 1}, build(ALL).faces().neighbors());
    }

    @Test
    void zonesAreJoinedByNodesOrCells() {
        for (int zone = 0; zone < 4; zone++) {
            add(Shape.QUADRANGLE, box(2, zone, 0, 0, 1, zone));
        }
        elements.add(mesh -> {
            for (int y = 0; y < 2; y++) {
                mesh.joins().identify(node(1, y, 0, 0), node(1, y, 0, 1));
                mesh.joins().pairNodes(node(2, y, 0, 1), node(2, y, 0, 2));
            }
            mesh.joins().link(3, 2);
        });
        Input input = build(ReadOptions.DEFAULT);
        assertArrayEquals(new int[] {1, 0}, input.faces().neighbors());
        assertArrayEquals(new int[] {1, 2, 2, 3}, input.links());
        assertEquals(List.of(), warnings);
        elements.add(mesh -> mesh.joins().pairNodes(0, 99));
        assertThrows(GhostfitException.class, () -> build(ReadOptions.DEFAULT));
    }

    @Test
    void mergingClosesACrackBetweenCellsThatAreGivenByFaces() {
        double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
        Rows edges = new Rows(new int[] {0, 2, 4, 6, 8, 10, 12}, new int[] {0, 1, 1, 2, 2, 0, 3, 4, 4, 5, 5, 3});
        FaceMesh mesh = new FaceMesh(Path.of("mesh"), 2, points, edges, new int[] {0, 0, 0, 1, 1, 1}, new int[0]);
        assertEquals(
                0,
                mesh.build("test", data(ReadOptions.DEFAULT), new Joins(), new DetailsBuilder())
                        .faces()
                        .edges());
        assertWarnsOf("--merge-points");
        assertEquals(
                1,
                mesh.build("test", data(MERGED), new Joins(), new DetailsBuilder())
                        .faces()
                        .edges());
    }

    @Test
    void edgesThatNameTheirCellsMakePolygons() {
        double[] points = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, 0};
        int[] owner = {0, 0, 0, 0, 1, 1};
        int[] ends = {1, 2, 0, 1, 3, 2, 0, 3, 1, 4, 2, 4};
        FaceMesh mesh = new FaceMesh(
                Path.of("mesh"), 2, points, new Rows(new int[] {0, 2, 4, 6, 8, 10, 12}, ends), owner, new int[] {1});
        Input input = mesh.build("test", data(ReadOptions.DEFAULT), new Joins(), new DetailsBuilder());
        assertArrayEquals(
                new int[] {2, 3, 0, 1, 4, 2, 1},
                input.nodesOfCell().orElseThrow().values());
        assertEquals(1, input.faces().edges());
        ends[5] = 4;
        assertThrows(
                GhostfitException.class,
                () -> mesh.build("test", data(ReadOptions.DEFAULT), new Joins(), new DetailsBuilder()));
    }
}
