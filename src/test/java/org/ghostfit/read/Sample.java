package org.ghostfit.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

    private static final String COSTS = "0.1 2 7";

    static Stream<Sample> meshes() {
        List<Sample> samples = new ArrayList<>(List.of(
                of("gmsh", Samples.MSH_41, "cost", COSTS),
                of("gmsh", Samples.MSH_22, "cost", COSTS),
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
        VtkSamples.legacy().forEach(bytes -> samples.add(new Sample("vtk", bytes, field("my cost"), COSTS)));
        VtkSamples.xml().forEach(bytes -> samples.add(new Sample("vtu", bytes, field("my cost"), COSTS)));
        return samples.stream();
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
