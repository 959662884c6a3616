package org.ghostfit.read.vtk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostfit.read.Reading;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VtkKindsTest {
    private static final String LEGACY = "# vtk DataFile Version 3.0|title|ASCII|DATASET ";
    private static final String COSTS = "CELL_DATA 4|SCALARS cost int|LOOKUP_TABLE default|1 2 3 4|";
    private static final String TWO_TETS = "POINTS 5 float|0 0 0 1 0 0 0 1 0 0 0 1 0 0 -1|";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                LEGACY + "STRUCTURED_POINTS|DIMENSIONS 3 1 3|ORIGIN 1 0 0|SPACING 2 1 1|" + COSTS,
                LEGACY + "RECTILINEAR_GRID|DIMENSIONS 3 1 3|X_COORDINATES 3 float|1 3 5|Y_COORDINATES 1 float|0|"
                        + "Z_COORDINATES 3 int|0 1 2|" + COSTS,
                LEGACY + "STRUCTURED_GRID|DIMENSIONS 3 1 3|POINTS 9 float|"
                        + "1 0 0 3 0 0 5 0 0 1 0 1 3 0 1 5 0 1 1 0 2 3 0 2 5 0 2|"
                        + "METADATA|COMPONENT_NAMES||y||INFORMATION 0||" + COSTS,
                "<VTKFile type='ImageData'><ImageData Origin='3 0 0' Spacing='2 1 1'>"
                        + "<Piece Extent='0 1 0 0 0 2'><CellData><DataArray type='Int8' Name='cost'>2 4</DataArray>"
                        + "</CellData></Piece><Piece Extent='0 -1 0 -1 0 -1'/>"
                        + "<Piece Extent='-1 0 0 0 0 2'><CellData><DataArray type='Int8' Name='cost'>1 3</DataArray>"
                        + "</CellData></Piece></ImageData></VTKFile>"
            })
    void aStructuredGridIsNumberedRowByRow(String text) {
        Reading grid = Reading.ofText(folder, text, "cost");
        assertEquals("0-1 0-2 1-3 2-3", grid.faces());
        assertEquals("1 2 3 4", grid.times());
        assertArrayEquals(new float[] {5, 0, 2}, grid.place(3, 2));
        grid.assertWarned();
        Reading.assertSurvived(folder, text);
    }

    @Test
    void aBoxOfVoxelsHasItsInnerFaces() {
        Reading box = Reading.ofText(folder, LEGACY + "STRUCTURED_POINTS|DIMENSIONS 5 4 3|");
        assertEquals(24, box.mesh().cells());
        assertEquals(3 * 3 * 2 + 4 * 2 * 2 + 4 * 3, box.input().faces().edges());
    }

    @ParameterizedTest
    @CsvSource({"vtkGhostType, 0 1 2 0", "vtkGhostLevels, 0 2 0 0"})
    void duplicatesAreNoCells(String array, String marks) {
        String text = LEGACY + "STRUCTURED_POINTS|DIMENSIONS 5 2 1|" + COSTS + "FIELD f 1|" + array
                + " 1 4 unsigned_char|" + marks + "|";
        Reading plain = Reading.ofText(folder, text);
        assertEquals("1-2", plain.faces());
        plain.assertWarned("marked as ghosts");
        assertEquals("1 3 4", Reading.ofText(folder, text, "cost").times());
        Reading.assertRefused(folder, text.substring(0, text.length() - 3), "cut short");
    }

    @Test
    void aFaultInDataThatIsNotNeededOnlyGetsAWarning() {
        Reading.ofText(folder, LEGACY + "STRUCTURED_POINTS|DIMENSIONS 3 2 1|CELL_DATA 2|SCALARS a float|1|")
                .assertWarned("not read to its end");
    }

    private static String array(String name, String values) {
        return "<DataArray type='Int32' Name='" + name + "'>" + values + "</DataArray>";
    }

    private static String piece(int points, int cells, String places, String lists, String data) {
        return "<Piece NumberOfPoints='" + points + "' NumberOfCells='" + cells + "'><Points>" + array("p", places)
                + "</Points><Cells>" + lists + "</Cells><CellData>" + data + "</CellData></Piece>";
    }

    private static String file(String pieces) {
        return "<VTKFile type='UnstructuredGrid'><UnstructuredGrid>" + pieces + "</UnstructuredGrid></VTKFile>";
    }

    private static String triangles(String places, String data) {
        String lists = array("connectivity", "0 1 2 1 3 2") + array("offsets", "3 6") + array("types", "5 5");
        return piece(4, 2, places, lists, data);
    }

    private static final List<String> PIECES = List.of(
            triangles("0 0 0 1 0 0 0 1 0 1 1 0", array("cost", "1 2")),
            "<Piece NumberOfPoints='0' NumberOfCells='0'/>",
            triangles("1 0 0 2 0 0 1 1 0 2 1 0", array("cost", "3 9") + array("vtkGhostType", "0 1")));

    private static String parallel(String... sources) {
        return Stream.of(sources)
                .map(source -> "<Piece Source='" + source + "'/>")
                .collect(Collectors.joining("", "<VTKFile type='PUnstructuredGrid'>", "</VTKFile>"));
    }

    @Test
    void piecesAreJoinedWhereTheirPointsMeet() {
        for (int i = 0; i < PIECES.size(); i++) {
            Samples.write(folder.resolve(i + ".vtu"), file(PIECES.get(i)));
        }
        for (String text : List.of(file(String.join("", PIECES)), parallel("0.vtu", "1.vtu", "2.vtu"))) {
            Reading whole = Reading.ofText(folder, text, "cost");
            assertEquals("0-1 1-2", whole.faces());
            assertEquals("1 2 3", whole.times());
            Reading.assertSurvived(folder, text);
        }
    }

    @Test
    void aPieceIsALocalFileThatIsReadOnce() {
        Path piece = Samples.write(folder.resolve("0.vtu"), file(PIECES.get(0)));
        Reading.assertRefused(folder, parallel(piece.toUri().toString()), "is not found");
        Reading.assertRefused(folder, parallel("0.vtu", "./0.vtu"), "listed twice");
        Reading.assertRefused(folder, parallel("input"), "a piece must be a .vtu file");
    }

    static Stream<String> polyhedronBesideTetrahedron() {
        String stream = "4 3 0 1 2 3 0 1 4 3 1 2 4 3 2 0 4";
        String lists = array("connectivity", "0 1 2 3 0 1 2 4") + array("offsets", "4 8") + array("types", "10 42");
        String places = TWO_TETS.split("[|]", -1)[1];
        String newer = array("face_connectivity", "0 1 2 0 1 4 1 2 4 2 0 4")
                + array("face_offsets", "3 6 9 12")
                + array("polyhedron_to_faces", "0 1 2 3")
                + array("polyhedron_offsets", "0 4");
        return Stream.of(
                LEGACY + "UNSTRUCTURED_GRID|" + TWO_TETS + "CELLS 2 23|4 0 1 2 3|17 " + stream + "|CELL_TYPES 2|10 42|",
                file(piece(5, 2, places, lists + array("faces", stream) + array("faceoffsets", "-1 17"), "")),
                file(piece(5, 2, places, lists + newer, "")));
    }

    @ParameterizedTest
    @MethodSource("polyhedronBesideTetrahedron")
    void aPolyhedronSharesItsFaces(String text) {
        Reading both = Reading.ofText(folder, text);
        assertEquals("0-1", both.faces());
        assertTrue(both.mesh().isPolyhedron(1));
        Reading.assertSurvived(folder, text);
    }

    @Test
    void aStripIsThePolygonOfItsOutline() {
        Reading both = Reading.ofText(
                folder,
                LEGACY + "POLYDATA|POINTS 8 float|0 0 0 0 1 0 1 0 0 1 1 0 2 0 0 3 1 0 2 2 0 1 2 0|"
                        + "TRIANGLE_STRIPS 1 6|5 0 1 2 3 4|POLYGONS 1 6|5 3 4 5 6 7|");
        assertArrayEquals(
                new int[] {3, 4, 5, 6, 7, 0, 2, 4, 3, 1}, both.mesh().corners().values());
        assertEquals("0-1", both.faces());
    }
}
