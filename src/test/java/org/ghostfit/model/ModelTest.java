package org.ghostfit.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.testing.BruteForce;
import org.ghostfit.testing.Problems;
import org.junit.jupiter.api.Test;

class ModelTest {
    @Test
    void solidsOfEveryShapeAreNeighborsByWholeFacesOnly() {
        // A hexahedron; a pyramid on its top; a tetrahedron on the pyramid; a prism on its side; a tetrahedron on an
        // edge.
        int[] corners = {0, 1, 2, 3, 4, 5, 6, 7, 4, 5, 6, 7, 8, 4, 5, 8, 9, 1, 2, 10, 5, 6, 11, 0, 3, 12, 13};
        Mesh mesh = new Mesh(3, 14, new Rows(new int[] {0, 8, 13, 17, 23, 27}, corners), new float[0]);
        assertArrayEquals(new int[] {1, 3, 0, 2, 1, 0}, mesh.faceGraph().neighbors());
        assertEquals(7, mesh.nodeAdjacency().edges());
    }

    @Test
    void theSimpleBoundsHoldForEveryPartition() {
        for (long seed = 0; seed < 500; seed++) {
            Problem problem = Problems.tiny(seed, 50, seed % 3 > 0);
            Bounds bounds = Bounds.of(problem);
            BruteForce brute = new BruteForce(problem);
            long best = brute.leastMakespan();
            assertTrue(bounds.makespan() <= best && (!bounds.nothingFits() || best == BruteForce.NONE), "seed " + seed);
            assertTrue(bounds.peakMemory() <= brute.leastPeak(Long.MAX_VALUE), "seed " + seed);
        }
    }

    @Test
    void ticksOrderLoadsExactly() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            BigDecimal[] given =
                    random.ints(4, 1, 300).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
            Speeds speeds = Speeds.of(given);
            long a = random.nextInt(1000);
            long b = a * given[1].longValue() / given[0].longValue() + random.nextInt(2);
            assertEquals(
                    Long.compare(a * given[1].longValue(), b * given[0].longValue()),
                    Long.compare(speeds.load(0, a), speeds.load(1, b)));
            assertEquals(a, speeds.workWithin(0, speeds.load(0, a)));
        }
    }

    @Test
    void compactnessIsCountedAsMetisDoes() {
        Problem inThree = Problems.figure5(21).with(Parts.equal(3, 21));
        Compactness compactness =
                Compactness.of(inThree, Partition.of(inThree, new int[] {0, 0, 0, 1, 2, 1, 1, 0, 0, 0}));
        assertEquals(5, compactness.edgeCut());
        assertEquals(9, compactness.volume());
        assertArrayEquals(new long[] {2, 1, 1}, compactness.pieces());
        assertArrayEquals(new long[] {2, 2, 2}, compactness.neighbors());
    }

    @Test
    void aLimitOnTheMakespanAdmitsExactlyTheLoadsWithinIt() {
        Random random = new Random(5);
        for (int trial = 0; trial < 3000; trial++) {
            BigDecimal[] given = new BigDecimal[3];
            Arrays.setAll(given, part -> BigDecimal.valueOf(1 + random.nextInt(999_999)));
            Speeds speeds = Speeds.of(given);
            long work = 1 + random.nextInt(40);
            int percent = random.nextInt(5) * 25;
            long limit = speeds.stretch(speeds.load(0, work), percent / 100.0);
            for (int part = 0; part < 3; part++) {
                assertEquals(
                        work * (100 + percent) * speeds.speed()[part] / (100 * speeds.speed()[0]),
                        speeds.workWithin(part, limit));
            }
        }
    }
}
