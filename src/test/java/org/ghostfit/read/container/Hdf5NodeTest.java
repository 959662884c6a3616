package org.ghostfit.read.container;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.read.Corruption;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Hdf5NodeTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"earliest.h5", "latest.h5"})
    void everyLayoutAndFilterGivesTheSameValues(String name) {
        try (StoredFiles files = new StoredFiles()) {
            Hdf5Node root = files.hdf5(files.open(StoredSamples.unpack(name, folder)));
            assertEquals("of any length", root.text("text"));
            Hdf5Node ways = root.get("ways");
            assertEquals(12, ways.names().size());
            for (String way : ways.names()) {
                StoredArray array = ways.get(way).array();
                assertArrayEquals(Indices.identity(105), array.ints(), way);
                assertArrayEquals(
                        new double[] {0, 1, 2, 3, 4, 5, 6}, array.firstRow().doubles(), way);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"unusual-earliest.h5", "unusual-latest.h5"})
    void committedTypesAndRoomToGrowChangeNoValue(String name) {
        try (StoredFiles files = new StoredFiles()) {
            Hdf5Node ways =
                    files.hdf5(files.open(StoredSamples.unpack(name, folder))).get("ways");
            assertEquals(4, ways.names().size());
            ways.names()
                    .forEach(way -> assertArrayEquals(
                            Indices.identity(105), ways.get(way).array().ints(), way));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bomb, like a compressed bomb",
        "swelling, has a damaged chunk",
        "unwritten, was never written",
        "sparse, was not written in full",
        "scaled, h5repack",
        "url, is a URL",
        "loop, leads through over 16"
    })
    void dataThatIsNotInTheFileIsRefused(String name, String cause) {
        Path file = StoredSamples.unpack("refused.h5", folder);
        try (StoredFiles files = new StoredFiles()) {
            Hdf5Node root = files.hdf5(files.open(file));
            Corruption.assertRefused(file, cause, () -> root.get(name).array().doubles());
        }
    }

    @Test
    void aGroupMayHaveAnyNumberOfMembersAndAttributes() {
        try (StoredFiles files = new StoredFiles()) {
            Hdf5Node root = files.hdf5(files.open(StoredSamples.unpack("crowded.h5", folder)));
            assertEquals(
                    IntStream.range(0, 1500).mapToObj("%0400d"::formatted).toList(),
                    root.names().subList(0, 1500));
            assertEquals(105, root.get("%0400d".formatted(1499)).array().size());
            assertEquals(17, root.number("number 17", 0));
        }
    }

    @Test
    void anotherHdf5FileIsNamedAsSuch() {
        StoredSamples.assertRefused(StoredSamples.unpack("earliest.h5", folder), "HDF5, but not Exodus");
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest.h5", "latest.h5"})
    void damagedChunksAndIndexesGiveValuesOrAClearError(String name) {
        byte[] sample = StoredSamples.bytes(name);
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("trials", 100); trial++) {
            byte[] damaged = sample.clone();
            random.ints(5, 0, sample.length).forEach(at -> damaged[at] = (byte) random.nextInt());
            try (StoredFiles files = new StoredFiles()) {
                Hdf5Node ways = files.hdf5(files.open(Samples.write(folder.resolve(name), damaged)))
                        .get("ways");
                ways.names().forEach(way -> ways.get(way).array().doubles());
            } catch (GhostfitException e) {
                assertTrue(e.isBadInput(), e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 10, refused + " refused");
    }
}
