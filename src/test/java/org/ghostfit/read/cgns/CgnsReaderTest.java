package org.ghostfit.read.cgns;

import static org.ghostfit.read.container.StoredSamples.assertRefused;
import static org.ghostfit.read.container.StoredSamples.describe;
import static org.ghostfit.read.container.StoredSamples.field;
import static org.ghostfit.read.container.StoredSamples.read;
import static org.ghostfit.read.container.StoredSamples.unpack;
import static org.ghostfit.read.container.StoredSamples.warnings;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.ReadOptions;
import org.ghostfit.read.common.WeightFields;
import org.ghostfit.read.container.StoredSamples;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CgnsReaderTest {
    private static final String HOUSE = "6 4 5 8 8 0-4 1-2 2-3 3-4";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"house.cgns", "house.adf"})
    void cellsCountByTheirElementRanges(String name) {
        Path file = unpack(name, folder);
        assertEquals(HOUSE, describe(file));
        assertEquals("3 0.1 4 1 2", field(file, "cost"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"blocks.cgns", "blocks.adf"})
    void structuredZonesCountByNameAndAreLinkedThroughTheirTransform(String name) {
        Path file = unpack(name, folder);
        assertEquals("8 8 8 8 8 8 8 8 0-1 0-2 1-3 2-3 4-5 4-6 5-7 6-7 1~5 3~4", describe(file));
        assertEquals("1 2 3 4 5 6 7 8", field(file, "cost"));
    }

    @Test
    void polyhedraAreLinkedByFacesAndByNodes() {
        Path file = unpack("polyhedra.cgns", folder);
        assertEquals("8 8 8 8 0-1 2-3 0~3 1~2", describe(file));
        assertEquals("1 2 3 4", field(file, "cost"));
        assertEquals(2 * 8, read(file).periodicNodes().length);
        Input all = read(file, new ReadOptions(WeightFields.NONE, false, true, true));
        assertEquals(4, all.faces().cells());
    }

    @Test
    void anOversetInterfaceGetsAWarning() {
        assertTrue(warnings(unpack("overset.cgns", folder)).get(0).contains("interface is not counted"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cgns", "adf"})
    void aLinkIsFollowedToAnotherFile(String kind) {
        Path file = unpack("linked." + kind, folder);
        assertRefused(file, "'house.cgns', but that does not exist");
        Samples.write(folder.resolve("house.cgns"), StoredSamples.bytes("house." + kind));
        assertEquals(HOUSE, describe(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"house.cgns", "house.adf", "blocks.cgns", "blocks.adf", "polyhedra.cgns"})
    void damageGivesAResultOrAClearError(String name) {
        StoredSamples.assertSurvivesDamage(name, folder, true);
    }
}
