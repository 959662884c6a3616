package org.ghostfit.read.xdmf;

import static org.ghostfit.read.container.StoredSamples.assertRefused;
import static org.ghostfit.read.container.StoredSamples.describe;
import static org.ghostfit.read.container.StoredSamples.field;
import static org.ghostfit.read.container.StoredSamples.read;
import static org.ghostfit.read.container.StoredSamples.unpack;
import static org.ghostfit.read.container.StoredSamples.warnings;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.read.container.StoredSamples;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XdmfReaderTest {
    private static final String STRIP = "3 3 3 0-1 1-2";
    private static final String POINTS =
            "<Geometry GeometryType='XY'><DataItem Dimensions='5 2'>0 0 1 0 0 1 1 1 0 2.0</DataItem></Geometry>";
    private static final String TRIANGLES = "<Topology TopologyType='Triangle' NumberOfElements='3'>"
            + "<DataItem Dimensions='3 3'>0 1 2 1 3 2 2 3 4</DataItem></Topology>";

    /** As PETSc writes it, with a field that is one row of a table. */
    private static final String HOUSE = """
            <?xml version="1.0" ?>
            <!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" [<!ENTITY Heavy "house.h5">]>
            <Xdmf><Domain>
              <DataItem Name="cells" Format="HDF" Dimensions="40">&Heavy;:/cells</DataItem>
              <Grid GridType="Collection" CollectionType="Temporal">
                <Grid>
                  <Topology Type="Mixed" NumberOfElements="6">
                    <DataItem Reference="XML">/Xdmf/Domain/DataItem[@Name="cells"]</DataItem>
                  </Topology>
                  <Geometry><DataItem Format="HDF" Dimensions="16 3">&Heavy;:points</DataItem></Geometry>
                  <Attribute Name="cost" Center="Cell"><DataItem ItemType="HyperSlab" Dimensions="6">
                    <DataItem Dimensions="3 2">0 0 1 1 1 6</DataItem>
                    <DataItem Format="HDF" Dimensions="2 6">&Heavy;:/costs</DataItem>
                  </DataItem></Attribute>
                </Grid>
                <xi:include href="a later step that is lost.xdmf"/>
              </Grid>
            </Domain></Xdmf>
            """;

    /** As DOLFINx writes it: tags of facets, tags of cells in another order, and a function in time. */
    private static final String TAGGED = "<Grid Name='mesh'>" + TRIANGLES + POINTS + "</Grid>" + """
            <Grid><xi:include xpointer="xpointer(/Xdmf/Domain/Grid/Geometry)"/>
              <Topology TopologyType="PolyLine" NodesPerElement="2"><DataItem>0 1</DataItem></Topology>
              <Attribute Name="cost" Center="Cell"><DataItem>9</DataItem></Attribute></Grid>
            <Grid><xi:include xpointer="xpointer(/Xdmf/Domain/Grid/Geometry)"/>
              <Topology TopologyType="Triangle"><DataItem>4 2 3 0 1 2 3 2 1</DataItem></Topology>
              <Attribute Name="cost" Center="Cell"><DataItem>7 0.1 2</DataItem></Attribute></Grid>
            <Grid GridType="Collection" CollectionType="Temporal"><Grid>
              <xi:include xpointer="xpointer(//Grid[@Name='mesh'][1]/*[self::Topology or self::Geometry])"/>
              <Attribute Name="u" Center="Cell"><DataItem>4 5 6</DataItem></Attribute></Grid></Grid>
            """;

    @TempDir
    Path folder;

    private static String xdmf(String grids) {
        return "<Xdmf Version='3.0'><Domain>" + grids + "</Domain></Xdmf>";
    }

    private Path write(String text) {
        return Samples.write(folder.resolve("input"), text);
    }

    private Path grid(String content) {
        return write(xdmf("<Grid>" + content + "</Grid>"));
    }

    private static String topology(String attributes, String numbers) {
        return "<Topology " + attributes + "><DataItem>" + numbers + "</DataItem></Topology>";
    }

    @Test
    void aMixedTopologyInHdf5KeepsItsOrder() {
        unpack("house.h5", folder);
        Path file = write(HOUSE);
        assertEquals("8 4 8 5 6 0-2 0-3 1-3 2-4", describe(file));
        assertEquals("1 0.1 2 4 3", field(file, "cost"));
    }

    @Test
    void laterGridsBringOnlyFields() {
        Path file = write(xdmf(TAGGED));
        assertEquals(STRIP, describe(file));
        assertEquals("0.1 2 7", field(file, "cost"));
        assertEquals("4 5 6", field(file, "u"));
    }

    @Test
    void piecesFollowEachOtherAndShareNodesIfTheyShareTheirGeometry() {
        String first = "<Grid>" + topology("Type='Triangle'", "2 3 4") + POINTS + "</Grid>";
        String second = "<Grid>" + topology("Type='Quadrilateral' Order='0 1 3 2' BaseOffset='1'", "1 2 3 4");
        String collection = "<Grid GridType='Collection'>" + first + second;
        assertEquals(
                "3 4 0-1",
                describe(write(xdmf(collection + "<xi:include xpointer='element(/1/1/1/1/2)'/></Grid></Grid>"))));
        assertTrue(warnings(write(xdmf(collection + POINTS + "</Grid></Grid>")))
                .get(0)
                .contains("--merge-points"));
        assertTrue(warnings(write(xdmf(first + first))).get(0).contains("only the first is read"));
    }

    @Test
    void dataMayBeBinaryOrComputedOrIncluded() {
        Samples.write(folder.resolve("cells"), Samples.packed(ByteOrder.BIG_ENDIAN, 99, 1, 2, 3, 2, 4, 3, 3, 4, 5));
        Samples.write(folder.resolve("x.txt"), "0 1 0 1 0");
        Samples.write(folder.resolve("y.xml"), "<DataItem>0 0 1 1 2</DataItem>");
        Path file = grid("""
                <Topology Type="Triangle"><DataItem ItemType="Function" Function="$0 - 1">
                  <DataItem Format="Binary" NumberType="Int" Endian="Big" Seek="4" Dimensions="3 3">cells</DataItem>
                </DataItem></Topology>
                <Geometry Type="XY"><DataItem ItemType="Function" Function="JOIN($0, $1)">
                  <DataItem><xi:include parse="text" href="x.txt"/></DataItem><xi:include href="y.xml"/>
                </DataItem></Geometry>""");
        assertEquals(STRIP, describe(file));
        assertEquals(2, read(file).mesh().orElseThrow().points()[3 * 4 + 1]);
    }

    @Test
    void polygonsAndPolyhedraAreCells() {
        assertEquals("5", describe(grid(topology("Type='Polygon' NodesPerElement='5'", "0 1 3 4 2") + POINTS)));
        assertEquals("4 3 0-1", describe(grid(topology("Type='Mixed'", "1 1 0 3 4 0 1 3 2 4 2 3 4") + POINTS)));
        String apexes = "<Geometry><DataItem>0 0 0 1 0 0 0 1 0 0 0 1 0 0 -1</DataItem></Geometry>";
        String cells = "16 4 3 0 2 1 3 0 1 3 3 1 2 3 3 2 0 3 6 0 2 1 4";
        assertEquals("4 4 0-1", describe(grid(topology("Type='Mixed'", cells) + apexes)));
    }

    @ParameterizedTest
    @CsvSource({"2DCoRectMesh, ORIGIN_DXDY, 5 0, 2 1", "2DRectMesh, VXVY, 0 1 2 3, 5 7 9"})
    void aStructuredGridCountsAlongItsLastDimensionFirst(String type, String geometry, String first, String second) {
        Path file = grid("<Topology TopologyType='" + type + "' Dimensions='3 4'/><Geometry GeometryType='" + geometry
                + "'><DataItem>" + first + "</DataItem><DataItem>" + second + "</DataItem></Geometry>");
        assertEquals("4 4 4 4 4 4 0-1 0-3 1-2 1-4 2-5 3-4 4-5", describe(file));
        float[] points = read(file).mesh().orElseThrow().points();
        assertArrayEquals(new float[] {3, 9, 0}, Arrays.copyOfRange(points, 33, 36));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            <Topology Type='Triangle'><DataItem>0 1 5</DataItem></Topology>; uses node 5
            <Topology Type='Triangle'><DataItem>0 1 2.5</DataItem></Topology>; a whole number
            <Topology Type='Triangle'><DataItem Dimensions='900000000 3'>0 1 2</DataItem></Topology>; has 3 numbers
            <Topology Type='Triangle' NumberOfElements='2'><DataItem>0 1 2</DataItem></Topology>; said to have 2
            <Topology Type='Mixed'><DataItem>16 2000000000</DataItem></Topology>; ends within an element
            <Topology Type='Blob'/>; 'blob' is not supported
            <Topology Type='3DCoRectMesh' Dimensions='600 600 600'/>; without listing them
            <Topology Reference='//Topology'/>; leads back to itself
            <xi:include xpointer='xpointer(//*[count(//*) = 1])'/>; xmllint --xinclude
            <xi:include href='http://localhost/mesh.xml'/>; is a URL
            <xi:include href='.'/>; is not a regular file
            <Topology Type='Tri'><DataItem Format='HDF'>https://localhost/a.h5:/b</DataItem></Topology>; is a URL
            <Topology Type='Tri'><DataItem Format='Binary'>file:///a</DataItem></Topology>; is a URL
            """)
    void aBadGridGetsItsCause(String content, String cause) {
        assertRefused(grid(content + POINTS), cause);
    }

    @Test
    void anEntityCanOnlyNameADataFile() {
        String mesh = xdmf("<Grid>" + TRIANGLES + POINTS + "</Grid>");
        assertRefused(write("<!DOCTYPE Xdmf [<!ENTITY a SYSTEM 'input'>]>" + mesh), "an entity is refused");
        assertRefused(write("<!DOCTYPE Xdmf [<!ENTITY a 'x'><!ENTITY b '&a;&a;'>]>" + mesh), "an entity is refused");
        assertRefused(write("<!DOCTYPE Xdmf [<!ENTITY n '3'>]>" + mesh.replace("'3'", "'&n;'")), "xmllint --noent");
    }

    @Test
    void includesCannotMultiplyWithoutLimit() {
        String levels = IntStream.range(0, 12)
                .mapToObj(level -> "<Grid GridType='Tree' Name='" + level + "'>"
                        + ("<Grid Reference='//Grid[@Name=\"" + (level + 1) + "\"]'/>").repeat(10) + "</Grid>")
                .collect(Collectors.joining());
        assertRefused(write(xdmf(levels + "<Grid Name='12'>" + TRIANGLES + POINTS + "</Grid>")), "bomb");
    }

    @Test
    void damageGivesAResultOrAClearError() {
        Path file = write(HOUSE);
        Path heavy = folder.resolve("house.h5");
        StoredSamples.assertSurvivesDamage(heavy, StoredSamples.bytes("house.h5"), file, true);
        unpack("house.h5", folder);
        for (String text : List.of(HOUSE, xdmf(TAGGED))) {
            StoredSamples.assertSurvivesDamage(file, text.getBytes(StandardCharsets.UTF_8), file, true);
        }
    }
}
