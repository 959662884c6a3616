package org.ghostfit.read.exodus;

import static org.ghostfit.read.container.StoredSamples.assertRefused;
import static org.ghostfit.read.container.StoredSamples.describe;
import static org.ghostfit.read.container.StoredSamples.field;
import static org.ghostfit.read.container.StoredSamples.read;
import static org.ghostfit.read.container.StoredSamples.unpack;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.ReadOptions;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.read.container.StoredSamples;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExodusReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"classic.e", "offsets.e", "cdf5.e", "netcdf4.e"})
    void cellsCountBlockAfterBlockInEveryKindOfNetCdf(String name) {
        Path file = unpack(name, folder);
        assertEquals("4 8 8 6 5 0-4 1-2 1-4 2-3", describe(file));
        assertEquals("0.1 1 2 3 4", field(file, "cost"));
        assertEquals("10 30 30 50 60", field(file, "block"));
        float[] points = read(file).mesh().orElseThrow().points();
        assertArrayEquals(new float[] {0.5f, -1, 2}, Arrays.copyOfRange(points, 45, 48));
        Input all = read(file, new ReadOptions(WeightFields.NONE, false, true, true));
        assertEquals(2, all.mesh().orElseThrow().dimensionOf(3));
    }

    @Test
    void polygonsAndPolyhedraAreCellsAndAttributesAreFields() {
        assertEquals("6 3 0-1", describe(unpack("polygons.e", folder)));
        assertEquals("8 8 0-1", describe(unpack("polyhedra.e", folder)));
        assertEquals("1 2", field(folder.resolve("polyhedra.e"), "cost"));
    }

    @Test
    void aGzippedFileIsRead() {
        Path file = Samples.write(folder.resolve("input"), Samples.gzipped(StoredSamples.bytes("netcdf4.e")));
        assertEquals("0.1 1 2 3 4", field(file, "cost"));
    }

    @ParameterizedTest
    @CsvSource({"hex8, BEX8, element type 'BEX8' with 8 nodes", "num_dim, num_dym, has no mesh of Exodus"})
    void whatIsNotSupportedIsNamed(String good, String bad, String cause) {
        String text = new String(StoredSamples.bytes("classic.e"), StandardCharsets.ISO_8859_1);
        byte[] changed = text.replace(good, bad).getBytes(StandardCharsets.ISO_8859_1);
        assertRefused(Samples.write(folder.resolve("input"), changed), cause);
    }

    @ParameterizedTest
    @CsvSource({"SHELL, 2, 2, LINE", "SHELL3, 3, 2, LINE", "shell, 3, 3, TRIANGLE", "SHELL8, 8, 3, QUADRANGLE"})
    void aShellHasOneDimensionLessThanItsSpace(String type, int nodes, int space, Shape shape) {
        assertEquals(shape, ExodusElement.shapeOf(type, nodes, space));
    }

    @ParameterizedTest
    @CsvSource({"classic.e, true", "cdf5.e, true", "netcdf4.e, true", "polyhedra.e, true", "polygons.e, false"})
    void damageGivesAResultOrAClearError(String name, boolean withCosts) {
        StoredSamples.assertSurvivesDamage(name, folder, withCosts);
    }

    @Test
    void aLongBlockIdAndUnknownPointsAndLinesDoNoHarm() {
        Path file = StoredSamples.unpack("unusual.e", folder);
        assertEquals("8 8 0-1", StoredSamples.describe(file));
        assertEquals("5000000000 5000000000", StoredSamples.field(file, "block"));
    }
}
