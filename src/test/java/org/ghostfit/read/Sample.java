package org.ghostfit.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.testing.Samples;

/**
 * The mesh of {@link Samples#MSH_41}, or its face graph, in one format. Where it can, a line stands among the cells.
 *
 * @param times the cells' times, if the sample is read with its fields
 */
record Sample(String format, byte[] bytes, WeightFields fields, String times) {
    static final float[] POINTS = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, 0, 2, 1, 0};

    static final String SU2 = """
            % a comment
            NDIME= 2
            NELEM=3
            9 0 1 2 3 0
            5 1 4 2 1
            5 4 5 2
            NPOIN = 6 6
            0 0 0
            1 0 1
            1 1
            0 1
            2 0
            2 1
            NMARK= 1
            MARKER_TAG= wall
            MARKER_ELEMS= 1
            3 0 1
            NPERIODIC= 1
            """;

    static final String ABAQUS = """
            *Heading
            A plate, 3 cells
            ** a comment
            *Part, name=plate
            *Node
            10, 0., 0.
            20, 1.
            30, 1., 1., 0.
            40, , 1.
            50, 2., 0.
            60, 2., 1.
            *Element, elset=a, type=CPS4R
            9, 10, 20,
            30, 40,
            *Element, type=T2D2
            1, 10, 20
            *Element, type=CPS3
            7, 20, 50, 30
            3, 50, 60, 30
            *End Part
            *Instance, name=one, part=plate
            *End Instance
            *Element Output
            S, E
            """;

    private static final String MEDIT = """
            # a comment
            MeshVersionFormatted 2
            Dimension
            2
            Quadrilaterals 1
            1 2 3 4 5
            Corners 2 1 2
            Edges 1 1 2 -1
            Triangles
            2
            2 5 3 2
            5 6 3 7
            Vertices 6
            0 0 1  1 0 1  1 1 1  0 1 1  2 0 1  2 1 1
            End
            """;

    private static final String MFEM = """
            MFEM mesh v1.0
            # a comment
            dimension
            2
            elements
            3
            5 3 0 1 2 3
            2 2 1 4 2
            7 2 4 5 2
            boundary
            1
            1 1 0 1
            vertices
            6
            """;

    private static final String CURVED = """
            nodes
            FiniteElementSpace
            FiniteElementCollection: H1_2D_P2
            VDim: 2
            Ordering: 0
            0 1 1 0 2 2 9
            0 0 1 1 0 1 9
            """;

    private static final String MSH_1 = """
            $NOD
            6
            1 0 0 0
            2 1 0 0
            3 1 1 0
            4 0 1 0
            7 2 0 0
            6 2 1 0
            $ENDNOD
            $ELM
            4
            1 3 0 1 4 1 2 3 4
            2 1 0 1 2 1 2
            3 2 0 1 3 2 7 3
            4 2 0 1 3 7 6 3
            $ENDELM
            """;

    private static final String MSH_40 = """
            $MeshFormat
            4 0 8
            $EndMeshFormat
            $Nodes
            2 6
            9 1 1 2
            1 0 0 0 0.5
            2 1 0 0 0.5
            9 2 0 4
            3 1 1 0
            4 0 1 0
            7 2 0 0
            6 2 1 0
            $EndNodes
            $Elements
            2 3
            9 2 3 1
            1 1 2 3 4
            9 2 2 2
            3 2 7 3
            4 7 6 3
            $EndElements
            """;

    private static final String MEDIT_POLYGONS = """
            MeshVersionFormatted 2
            Dimension 2
            Vertices 6
            0 0 1  1 0 1  1 1 1  0 1 1  2 0 1  2 1 1
            BoundaryPolygonHeaders 2
            1 5  5 2
            BoundaryPolygonVertices 7
            1 2 3 4  2 5 3
            Triangles 1
            5 6 3 7
            End
            """;

    private static final String MFEM_TREES = """
            MFEM NC mesh v1.0
            dimension
            2
            elements
            4
            0 5 3 0 0 1 2 3
            -1 0 -1
            0 2 2 0 1 4 2
            0 7 2 0 4 5 2
            coordinates
            6
            2
            0 0  1 0  1 1  0 1  2 0  2 1
            mfem_mesh_end
            """;

    private static final String POLY_DATA = """
            <VTKFile type="PolyData"><PolyData><Piece NumberOfPoints="6" NumberOfPolys="3" NumberOfVerts="1">
            <CellData><DataArray type="Float64" Name="cost">9 0.1 2 7</DataArray></CellData>
            <Points><DataArray type="Float32">0 0 0 1 0 0 1 1 0 0 1 0 2 0 0 2 1 0</DataArray></Points>
            <Polys><DataArray type="Int32" Name="connectivity">0 1 2 3 1 4 2 4 5 2</DataArray>
            <DataArray type="Int32" Name="offsets">4 7 10</DataArray></Polys>
            <Verts><DataArray type="Int32" Name="connectivity">0</DataArray>
            <DataArray type="Int32" Name="offsets">1</DataArray></Verts>
            </Piece></PolyData></VTKFile>
            """;

    private static final String COSTS = "0.1 2 7";

    static Stream<Sample> meshes() {
        List<Sample> samples = new ArrayList<>(List.of(
                of("gmsh", Samples.MSH_41, "cost", COSTS),
                of("gmsh", Samples.MSH_22, "cost", COSTS),
                of("gmsh", Samples.MSH_22.replaceFirst("2[.]2", "2.200000"), "cost", COSTS),
                of("gmsh", MSH_1, "", ""),
                of("gmsh", MSH_40, "", ""),
                of("vtp", POLY_DATA, "cost", COSTS),
                of("mfem", MFEM_TREES, "attribute", "5 2 7"),
                of("medit", MEDIT_POLYGONS, "ref", "5 2 7"),
                of("medit", MEDIT, "ref", "5 2 7"),
                of("mfem", MFEM + "2\n0 0\n1 0\n1 1\n0 1\n2 0\n2 1\n", "attribute", "5 2 7"),
                of("mfem", MFEM + CURVED, "attribute", "5 2 7"),
                of("su2", SU2, "", ""),
                of("abaqus", ABAQUS, "", ""),
                of("metis-mesh", "% a\n3 1\n0.1 1 2 3 4\n2 2 5 3\n7 5 6 3\n", "", COSTS)));
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            samples.add(new Sample("gmsh", Samples.binaryMsh(2, order), field("cost"), COSTS));
            samples.add(new Sample("gmsh", Samples.binaryMsh(4, order), field("cost"), COSTS));
        }
        for (int version = 1; version <= 4; version++) {
            samples.add(new Sample("medit", binaryMedit(version), field("ref"), "5 2 7"));
        }
        VtkSamples.legacy().forEach(bytes -> samples.add(new Sample("vtk", bytes, field("my cost"), COSTS)));
        VtkSamples.xml().forEach(bytes -> samples.add(new Sample("vtu", bytes, field("my cost"), COSTS)));
        return samples.stream();
    }

    /** Odd versions are big-endian here. */
    private static byte[] binaryMedit(int version) {
        ByteOrder order = version % 2 == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        Function<int[], Object> wholes =
                values -> version == 4 ? IntStream.of(values).asLongStream().toArray() : values;
        List<Object> vertices = new ArrayList<>(List.of(wholes.apply(new int[] {6})));
        for (int at = 0; at < POINTS.length; at += 3) {
            vertices.add(
                    version == 1
                            ? new float[] {POINTS[at], POINTS[at + 1]}
                            : new double[] {POINTS[at], POINTS[at + 1]});
            vertices.add(wholes.apply(new int[] {0}));
        }
        List<Map.Entry<Integer, Object>> sections = List.of(
                Map.entry(3, new int[] {2}),
                Map.entry(4, vertices.toArray()),
                Map.entry(7, wholes.apply(new int[] {1, 1, 2, 3, 4, 5})),
                Map.entry(13, wholes.apply(new int[] {1, 1})),
                Map.entry(6, wholes.apply(new int[] {2, 2, 5, 3, 2, 5, 6, 3, 7})));
        byte[] file = Samples.packed(order, 1, version);
        for (Map.Entry<Integer, Object> section : sections) {
            byte[] body = Samples.packed(order, section.getValue());
            int next = file.length + (version >= 3 ? 12 : 8) + body.length;
            file = Samples.packed(
                    order, file, section.getKey(), version >= 3 ? new long[] {next} : new int[] {next}, body);
        }
        return Samples.packed(order, file, 54, 0L);
    }

    static Stream<Sample> graphs() {
        return Stream.of(
                of("metis-graph", "3 2\n2\n1 3\n2\n", "", ""),
                of("metis-graph", "3 2 11\n0.1 2 9\n2 3 9 1 9\n7 2 9\n", "", COSTS),
                of("scotch", "0\n3 4\n1 000\n1 2\n2 3 1\n1 2\n", "", ""),
                of("scotch", "0\n3 4\n1 111\n40 5 1 9 0\n0 2 2 9 7 9 40\n7 7 1 9 0\n", "", "5 2 7"),
                of("matrix-market", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n", "", ""),
                of(
                        "matrix-market",
                        "%%MatrixMarket matrix coordinate real general\n% a\n3 3 4\n1 1 4\n1 2 -1\n2 1 -1\n2 3 .5\n",
                        "",
                        ""));
    }

    static Stream<Sample> all() {
        return Stream.concat(meshes(), graphs());
    }

    private static Sample of(String format, String text, String field, String times) {
        return new Sample(format, text.getBytes(UTF_8), field.isEmpty() ? WeightFields.NONE : field(field), times);
    }

    private static WeightFields field(String name) {
        return new WeightFields(Optional.of(name), Optional.of(name));
    }

    @Override
    public String toString() {
        return format + " of " + bytes.length + " bytes";
    }
}
