package org.ghostfit.read.med;

import static org.ghostfit.read.container.StoredSamples.describe;
import static org.ghostfit.read.container.StoredSamples.field;
import static org.ghostfit.read.container.StoredSamples.read;
import static org.ghostfit.read.container.StoredSamples.unpack;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.ghostfit.read.container.StoredSamples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MedReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"house.med", "old.med"})
    void cellsCountTypeAfterTypeAndFieldsFollowTheirProfiles(String name) {
        Path file = unpack(name, folder);
        assertEquals("4 5 6 8 8 0-1 1-3 2-4 3-4", describe(file));
        assertEquals("0.1 4 3 1 2", field(file, "cost"));
        assertArrayEquals(
                new int[] {0, 1, 4, 3, 6, 7, 10, 9},
                read(file).mesh().orElseThrow().corners().row(3));
    }

    @Test
    void polygonsAndPolyhedraAreCells() {
        assertEquals("6 3 0-1", describe(unpack("polygons.med", folder)));
        Path file = unpack("polyhedra.med", folder);
        assertEquals("8 8 0-1", describe(file));
        assertTrue(read(file).mesh().orElseThrow().isPolyhedron(1));
    }

    @Test
    void equivalentNodesOfAGridLinkItsEnds() {
        assertEquals("4 4 4 4 4 4 0-1 0-3 1-2 1-4 2-5 3-4 4-5 0~2 3~5", describe(unpack("grid.med", folder)));
    }

    @ParameterizedTest
    @CsvSource({"house.med, true", "old.med, true", "polyhedra.med, false", "polygons.med, false", "grid.med, false"})
    void damageGivesAResultOrAClearError(String name, boolean withCosts) {
        StoredSamples.assertSurvivesDamage(name, folder, withCosts);
    }
}
