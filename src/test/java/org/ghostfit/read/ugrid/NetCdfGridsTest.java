package org.ghostfit.read.ugrid;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.ghostfit.read.container.StoredSamples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetCdfGridsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"ugrid-filled.nc", "ugrid-columns.nc", "ugrid-repeated.nc", "mpas-classic.nc", "mpas-hdf5.nc"})
    void shortRowsAreReadHoweverTheyArePadded(String name) {
        Path file = StoredSamples.unpack(name, folder);
        assertEquals("6 3 0-1", StoredSamples.describe(file));
        assertEquals("0.1 2", StoredSamples.field(file, "cost"));
        StoredSamples.assertSurvivesDamage(name, folder, true);
    }

    @Test
    void aBeltRoundTheGlobeHasNoHangingFaces() {
        assertEquals(
                "4 4 4 4 4 4 0-1 0-5 1-2 2-3 3-4 4-5",
                StoredSamples.describe(StoredSamples.unpack("ugrid-belt.nc", folder)));
    }

    @Test
    void volumesHaveTheShapeOfTheirNodeCount() {
        assertEquals(
                "8 8 6 5 4 0-1 0-3 1-2 3-4", StoredSamples.describe(StoredSamples.unpack("ugrid-house.nc", folder)));
    }

    @Test
    void aTableInRecordsIsNotTakenForItsFirstRow() {
        StoredSamples.assertRefused(StoredSamples.unpack("ugrid-records.nc", folder), "unlimited dimension");
    }
}
