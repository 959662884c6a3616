package org.ghostfit.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.read.container.StoredSamples;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that look whole and plain, but whose cells or neighbors are not what they seem. */
class SilentMisreadTest {
    @TempDir
    Path folder;

    @Test
    void tetrahedraWrittenAsBricksKeepTheirNeighbors() {
        String nodes = "*NODE|1,0,0,0|2,1,0,0|3,0,1,0|4,0,0,1|5,0,0,-1|6,-1,0,0|";
        Reading deck = Reading.ofText(
                folder, nodes + "*ELEMENT,TYPE=C3D8|1,1,2,3,4,4,4,4,4|2,1,3,2,5,5,5,5,5|3,1,3,6,6,4,4,4,4|");
        assertEquals("0-1 0-2", deck.faces());
        deck.assertWarned();
        assertEquals(
                "0-1",
                Reading.ofText(folder, "2|1 2 3 4 4 4 4 4|1 3 2 5 5 5 5 5|").faces());
        Reading.ofText(folder, nodes + "*ELEMENT,TYPE=C3D8|1,1,2,3,3,3,3,3,3|").assertWarned("without a shape");
        Reading.ofText(folder, nodes + "*ELEMENT,TYPE=C3D4|1,1,2,3,4|2,1,3,2,5|3,2,3,1,4|")
                .assertWarned("3 solid cells share one face");
    }

    /** Segments from x to x + 1, with the given starts. */
    private static String xdmfPiece(int... starts) {
        String points =
                IntStream.of(starts).mapToObj(x -> x + " 0 " + (x + 1) + " 0").collect(Collectors.joining(" "));
        return "<Grid><Topology Type='Polyline' NodesPerElement='2'/><Geometry Type='XY'><DataItem>" + points
                + "</DataItem></Geometry></Grid>";
    }

    private static String vtuPiece(int first) {
        return "<Piece NumberOfPoints='3' NumberOfCells='2'><Points><DataArray type='Int8' NumberOfComponents='3'>"
                + first + " 0 0 " + (first + 1) + " 0 0 " + (first + 2) + " 0 0</DataArray></Points><Cells>"
                + "<DataArray type='Int8' Name='connectivity'>0 1 1 2</DataArray>"
                + "<DataArray type='Int8' Name='offsets'>2 4</DataArray>"
                + "<DataArray type='Int8' Name='types'>3 3</DataArray></Cells>"
                + "<CellData><DataArray type='Int8' Name='x'>" + first + " " + (first + 1) + "</DataArray></CellData>"
                + "</Piece>";
    }

    @Test
    void cellsThatSeveralPiecesHoldCountOnce() {
        Reading vtu = Reading.ofText(
                folder, "<VTKFile type='UnstructuredGrid'>" + vtuPiece(1) + vtuPiece(2) + "</VTKFile>", "x");
        assertEquals("0-1 1-2", vtu.faces());
        assertArrayEquals(new long[] {1, 2, 3}, vtu.input().time().orElseThrow().values());
        vtu.assertWarned("get no part: 1 of them");
        Reading xdmf = Reading.ofText(
                folder,
                "<Xdmf><Domain><Grid GridType='Collection'>" + xdmfPiece(0, 2) + xdmfPiece(2, 4)
                        + "</Grid></Domain></Xdmf>");
        assertEquals(3, xdmf.mesh().cells());
        xdmf.assertWarned("the pieces overlap");
    }

    @Test
    void aVtuFileThatIsCutInItsAppendedDataIsRefused() {
        String cut = "<VTKFile type='UnstructuredGrid'>" + vtuPiece(1) + "<AppendedData encoding='raw'>_"
                + "unused".repeat(30_000);
        Reading.assertRefused(folder, cut, "ends without </VTKFile>");
        assertEquals(
                "0-1",
                Reading.ofText(folder, cut + "</AppendedData></VTKFile>|").faces());
    }

    /** Two rings of one layer each, in the plane or one cell high. The outer starts so far beyond the inner. */
    private Reading rings(int inner, int outer, double turn, double gap, boolean solid) {
        StringBuilder nodes = new StringBuilder("*NODE|");
        StringBuilder cells = new StringBuilder("*ELEMENT,TYPE=" + (solid ? "C3D8|" : "CPS4|"));
        for (int ring = 0; ring < 2; ring++) {
            int count = ring == 0 ? inner : outer;
            for (int i = 0, first = 1000 * ring + 1; i < count; i++) {
                double angle = 2 * Math.PI * (i + ring * turn) / count;
                cells.append(first + i);
                for (int corner = 0; corner < (solid ? 4 : 2); corner++) {
                    double radius = 7 + ring * (1 + gap) + corner % 2;
                    nodes.append(first + 4 * i + corner + "," + radius * Math.cos(angle) + ","
                            + radius * Math.sin(angle) + "," + corner / 2 * 3 + "|");
                }
                for (int low = first; low <= first + (solid ? 2 : 0); low += 2) {
                    int next = low + 4 * ((i + 1) % count);
                    cells.append("," + (low + 4 * i) + "," + (low + 4 * i + 1) + "," + (next + 1) + "," + next);
                }
                cells.append('|');
            }
        }
        return Reading.ofText(folder, nodes.append(cells).toString());
    }

    @ParameterizedTest
    @CsvSource({"31, 47, 0.3", "24, 24, 0.5", "24, 24, 0.1", "20, 40, 0", "40, 20, 0", "10, 13, 0.2"})
    void aSlidingInterfaceGetsAWarningAndAGapDoesNot(int inner, int outer, double turn) {
        for (boolean solid : new boolean[] {false, true}) {
            rings(inner, outer, turn, 0, solid).assertWarned("list them with --links");
            rings(inner, outer, turn, 8 / Math.cos(Math.PI / outer) - 7.99, solid)
                    .assertWarned();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "blocks.adf, Zone_t",
        "blocks.adf, GridConnectivity1to1_t",
        "blocks.adf, ZoneGridConnectivity_t",
        "house.adf, Elements_t"
    })
    void aCgnsNodeWithADamagedLabelIsNotSkipped(String name, String label) {
        byte[] bytes = StoredSamples.bytes(name);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf(label + " ") + 2] = '?';
        StoredSamples.assertRefused(Samples.write(folder.resolve(name), bytes), "instead of " + label);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            DataItem@ ItemType='Function' Function='JOIN(2 * $0 - 1, 0*$0 + ABS(-$1) / (1 + 1))'
            DataItem@ ItemType='Function' Function='JOIN(-1; 1; 1; 1; 3; SQRT(1e0))'
            Function@ Expression='(A + A - 1) # (B / 2)' VariableNames='&#124;A&#124;B'
            """)
    void anXdmfFunctionIsWorkedOut(String tag, String function) {
        String item =
                "<" + tag + " " + function + "><DataItem>0 1 2</DataItem><DataItem>2 2 2</DataItem></" + tag + ">";
        String text = "<Xdmf><Domain><Grid><Topology Type='Triangle'/><Geometry Type='XY'>" + item
                + "</Geometry></Grid></Domain></Xdmf>";
        assertArrayEquals(
                new double[] {-1, 1, 0, 1, 1, 0, 3, 1, 0},
                Reading.ofText(folder, text).mesh().coordinates());
        Reading.assertSurvived(folder, text);
    }

    @Test
    void xdmfsHexahedronOfOrderTenHasItsOwnCode() {
        String text = "<Xdmf><Domain><Grid><Topology Type='Mixed'><DataItem>64 " + "0 1 2 3 4 5 6 7 ".repeat(166)
                + "0 0 0</DataItem></Topology><Geometry><DataItem>0 0 0 1 0 0 1 1 0 0 1 0 0 0 1 1 0 1 1 1 1 0 1 1"
                + "</DataItem></Geometry></Grid></Domain></Xdmf>";
        assertEquals(1, Reading.ofText(folder, text).mesh().cells());
    }

    @ParameterizedTest
    @CsvSource({"mesh.header, mesh.nodes", "mesh.elements, mesh.header", "polyMesh/owner, polyMesh/points"})
    void aPipeAmongAMeshsFilesIsRefusedAndNotWaitedFor(String regular, String pipe) throws Exception {
        Files.createDirectories(folder.resolve(pipe).getParent());
        Samples.write(folder.resolve(regular), "1 1 0\n");
        assertEquals(
                0,
                new ProcessBuilder("mkfifo", folder.resolve(pipe).toString())
                        .start()
                        .waitFor());
        Corruption.assertRefused(folder, "is a pipe or a device", () -> Reading.of(folder));
    }
}
