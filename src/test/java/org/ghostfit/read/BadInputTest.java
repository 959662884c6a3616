package org.ghostfit.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
    private static final int TRIALS = Integer.getInteger("trials", 150);
    private static final String VTK = "# vtk DataFile Version 3.0|title|ASCII|DATASET ";
    private static final String VTU = "<VTKFile type='UnstructuredGrid' compressor='vtkZLibDataCompressor'>|"
            + "<Piece NumberOfPoints='200000000' NumberOfCells='1'>";

    @TempDir
    Path folder;

    private void assertRefused(byte[] bytes, String cause) {
        Path file = Samples.write(folder.resolve("input"), bytes);
        Corruption.assertRefused(file, cause, () -> InputFiles.read(file, warning -> {}));
    }

    private void assertRefused(String lines, String cause) {
        assertRefused(lines.replace('|', '\n').getBytes(UTF_8), cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            3 2|% c|2|1 3||; line 4: a one-way edge
            2 2|2|1|; line 1: the header says 2 edges
            3 1|2|1|; ends after 2 of
            2 1|2|1|1|; line 4: there are more lines
            2 1|2|3|; line 3: a neighbour is 3
            2 1|1|1|; line 2: vertex 1 lists itself
            2 1|2 2|1|; twice
            2 1 10|-1 2|1 1|; line 2: the first vertex weight (time) is -1
            2 1 1|2|1 1|; line 2: the line ends before an edge weight
            2 1 20|2|1|; must be 0 or 1
            9000000000 1|2|; the number of vertices is 9000000000
            200000000 900000000|2|; ends after 1 of
            $MeshFormat|3 0 8|; convert it with: gmsh FILE
            $MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|1|1 0 0 0|2 0 0 0|; line 7: expected $EndNodes
            $MeshFormat|2.2 0 8|$EndMeshFormat|$Elements|1|1 1 0 1 2|; line 6: an element uses node 1
            $MeshFormat|2.2 0 8|$EndMeshFormat|$Elements|1|1 70 0 1 2|; type 70 is not supported
            (2 3)|; the Fluent file has no faces
            $ deck|BEGIN BULK|; the Nastran deck has no line
            -1|2411|; the file ends before the end of a dataset
            3 1 0 0 0|1 0 0 0|; the file ends before a node's number
            <Xdmf Version="3.0">; line 1: the XML is damaged or cut short
            solid cube|; no format that ghostfit reads
            BZh91AY; compressed with bzip2
            3|1 2 3|2 3 4|; ends after 2 of the header's 3 elements
            1|1 2 3 4 5 6 7 8 9 10|; not first-order cells
            0|2 2|0 000|1 1|0|; the header says 2 arcs
            0|3 2|0 000|1 1|1 2|0|; line 4: a one-way edge: vertex 0 lists 1, which does not list it
            0|2 2|0 100|5 1 6|5 1 5|; line 5: vertex 5 is defined twice
            %%MatrixMarket matrix array real general|; format 'array' is not supported
            %%MatrixMarket matrix coordinate real general|2 3 0|; only a square one
            %%MatrixMarket matrix coordinate real general|200000000 200000000 0|; claims 200000000 rows
            %%MatrixMarket matrix coordinate real general|2 2 2|1 2 1|; ends after 1 of
            MeshVersionFormatted 2|Dimension 2|Vertices 1|0 0 0|1 0 0|; line 5: expected a keyword
            MeshVersionFormatted 2|Dimension 2|Vertices 1|0,5 0 0|; line 4: expected a coordinate
            MeshVersionFormatted 2|Dimension 2|Vertices 3|0 0 0|1 0 0|1 1 0|Edges 1|1 2 0|; cut short
            MFEM NURBS mesh v1.0|; 'MFEM NURBS mesh v1.0' is not supported
            MFEM mesh v1.0|dimension 1|elements 1|1 1 0 7|boundary 0|vertices 2 1 0 1|; use 8 nodes, but the file has 2
            NZONE= 2|IZONE= 1|NDIME= 2|NELEM= 1|3 0 1|NPOIN= 2|0 0|1 0|; ends after 1 of its 2 zones
            NDIME= 2|NELEM= 1|5 0 1 2|5 1 2 3|; line 4: expected a keyword
            *ELEMENT, TYPE=U1|1, 1, 2|; line 1: Abaqus element type 'U1' is not supported
            *ELEMENT, TYPE=CPS3|1, 1, 2|2, 2, 3, 4|; line 2: the line ends before
            *ELEMENT, TYPE=CPS3|1, 1, 2, 3, 4|; line 2: the element has 4 nodes
            *ELEMENT, TYPE=CPS3|1, 1, 2, 3|; node 1, which no *NODE defines
            *INSTANCE, PART=a|*END INSTANCE|; 'A', which the deck does not define
            *ELCOPY|; *ELCOPY is not supported
            *INCLUDE, INPUT=input|; include itself
            <VTKFile type='vtkMultiBlockDataSet'/>; 'vtkMultiBlockDataSet' is not supported
            <VTKFile type='UnstructuredGrid'>|<a>|; line 3: the XML is damaged or cut short
            """)
    void aBadFileGetsItsLineAndCause(String text, String cause) {
        assertRefused(text, cause);
    }

    @Test
    void vtkVariantsThatWouldBeMisreadAreNamed() {
        assertRefused(VTK + "TABLE|", "'TABLE' is not supported");
        String point = "|POINTS 1 float|0 0 0|";
        assertRefused(VTK + "UNSTRUCTURED_GRID" + point + "CELLS 1 2|1 0|CELL_TYPES 1|41|", "(a convex point set)");
        assertRefused(VTK + "POLYDATA" + point + "LINES 1 4|3 0 0 0|", "(a polyline)");
        assertRefused(VTK + "POLYDATA" + point + "POLYGONS 1 4|3 0 0 1|", "line 8: a node of a cell is 1");
        assertRefused(VTU.replace("ZLib", "Zstd") + "<Points><DataArray type='Float32' format='binary'>AAAA", "Zstd");
    }

    @Test
    void xmlEntitiesAreNeverExpanded() {
        assertRefused("<?xml version='1.0'?>|<!DOCTYPE a [<!ENTITY b 'c'>]>|" + VTU, "line 2: an XML document type");
        assertRefused(VTU + "&b;</Piece></VTKFile>", "line 2: the XML is damaged");
    }

    @Test
    void aSmallFileCannotAskForAHugeHeap() {
        assertRefused(Samples.gzipped(("200000000 0" + "\n".repeat(20_000_000)).getBytes(UTF_8)), "compressed bomb");
        String header =
                Base64.getEncoder().encodeToString(Samples.packed(ByteOrder.LITTLE_ENDIAN, 1, 600_000_000, 0, 600_000));
        assertRefused(
                VTU + "<Points><DataArray type='Int8' format='binary'>" + header + "</DataArray>", "compressed bomb");
        assertRefused(VTU.replace("200000000", "9000000000"), "line 2: NumberOfPoints is '9000000000'");
        assertRefused(VTK + "STRUCTURED_POINTS|DIMENSIONS 600 600 600|", "implies 216000000 cells");
        assertRefused("MFEM INLINE mesh v1.0|type=quad nx=9000 ny=9000 sx=1 sy=1", "implies 81000000 cells");
        assertRefused("*ELEMENT, TYPE=T2D2|1, 1, 2|*ELGEN|1, 9000, 1, 1, 9000|", "implies 81000000 cells");
        assertRefused("100000|" + "1 2 3|".repeat(100_000), "very many cells share one face");
        Path weights = Samples.write(folder.resolve("w.csv"), "time\n1\n\"" + "1\n".repeat(500_000));
        Corruption.assertRefused(weights, "line 3: a row has more", () -> WeightsFile.read(weights, 2, warning -> {}));
    }

    @Test
    void aFieldNeedsOneValidWeightForEachCell() {
        WeightFields cost = new WeightFields(Optional.of("cost"), Optional.empty());
        Map.of("3 7\n7 2", "3 7\n7 -2", "3 7\n7 2\n", "3 7\n8 2\n", "3\n0\n1\n4", "3\n0\n3\n4")
                .forEach((good, bad) -> {
                    Path file = Samples.write(folder.resolve("input"), Samples.MSH_41.replace(good, bad));
                    Corruption.assertRefused(
                            file, "the field 'cost'", () -> InputFiles.read(file, cost, warning -> {}));
                });
    }

    @ParameterizedTest
    @MethodSource("org.ghostfit.read.Sample#all")
    void aCutOrCorruptedFileGivesAResultOrAClearError(Sample sample) {
        Path file = folder.resolve("input");
        Runnable read = () -> {
            Input input = InputFiles.read(file, sample.fields(), warning -> {});
            int cells = input.faces().cells();
            assertTrue(cells > 0);
            input.time().ifPresent(time -> assertEquals(cells, time.values().length));
            input.nodeAdjacency()
                    .ifPresent(
                            nodes -> assertTrue(nodes.edges() >= input.faces().edges()));
        };
        Corruption.assertSurvived(file, sample.bytes(), TRIALS, read);
        Corruption.assertSurvived(file, Samples.gzipped(sample.bytes()), TRIALS / 10, read);
    }

    @Test
    void soDoesAWeightsFile() {
        Path file = folder.resolve("w.csv");
        Corruption.assertSurvived(
                file,
                "id,time,memory\n\"a\",1.5,2\nb,3,4e2\n".getBytes(UTF_8),
                TRIALS,
                () -> WeightsFile.read(file, 2, warning -> {})
                        .memory()
                        .ifPresent(memory -> assertEquals(2, memory.values().length)));
    }
}
