package org.ghostfit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostfit.PartitionException.Reason;
import org.ghostfit.Partitioner.Effort;
import org.ghostfit.Partitioner.Method;
import org.ghostfit.mesh.Graph;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
    private static Partitioner grid() {
        Graph graph = Problems.grid(12, 12, 1);
        return Partitioner.ofGraph(graph.start(), graph.neighbors()).effort(Effort.FAST);
    }

    /** Four cells in a ring, whose rows do not rise. */
    private static Partitioner ring() {
        return Partitioner.ofGraph(new int[] {0, 2, 4, 6, 8}, new int[] {3, 1, 2, 0, 3, 1, 0, 2});
    }

    @Test
    void theCutAvoidsHeavyEdges() {
        Result result = ring().edgeWeights(new long[] {9, 1, 9, 1, 2, 9, 9, 2})
                .minimize(Partitioner.Goal.CUT)
                .method(Method.EXACT)
                .partition(2);
        assertEquals(3, result.cut());
        assertEquals(
                List.of("optimal", 3.0, 0.0, 8.0),
                List.of(result.status(), result.lowerBound(), result.gap(), result.totalMemory()));
    }

    @Test
    void everyKindOfItemIsCounted() {
        Partitioner square = Partitioner.ofMesh(2, new int[] {0, 3, 6}, new int[] {0, 1, 2, 2, 1, 3});
        assertEquals(
                100 + 2 * 10 + 4 * 0.5 + 0.25,
                square.storage(100, 10, 0.5, 0.25).partition(2).peakMemory());
    }

    @Test
    void speedsLinksAndRulesHold() {
        assertEquals(3, ring().speeds(0.5, 1.5).partition(2).part(1).ownCells().length);
        assertEquals(5, ring().links(0, 2, 2, 0).partition(4).cut());
        long[] left =
                IntStream.range(0, 144).mapToLong(cell -> cell < 24 ? 1 : 0).toArray();
        int[] owners = grid().together(new int[] {0, 143})
                .balance("left", left)
                .partition(2)
                .owners();
        assertEquals(owners[0], owners[143]);
        assertEquals(12, Arrays.stream(owners, 0, 24).sum());
        Partitioner split = ring().together(new int[] {0, 2}, new int[] {1, 3}).onWarning(line -> {});
        assertEquals(4, split.partition(2).cut());
        int[] joined = ring().together(new int[] {0, 2})
                .connected()
                .onWarning(line -> {})
                .partition(2)
                .owners();
        assertTrue(joined[1] == joined[0] || joined[3] == joined[0]);
    }

    @Test
    void rebalancingMovesNoMoreThanItMust() {
        int[] before = IntStream.range(0, 144).map(cell -> cell < 84 ? 0 : 1).toArray();
        Result result = grid().initial(before)
                .minimize(Partitioner.Goal.MOVES)
                .imbalance(0)
                .partition(2);
        int[] after = result.owners();
        assertEquals(
                12,
                IntStream.range(0, 144)
                        .filter(cell -> after[cell] != before[cell])
                        .count());
        assertEquals(12, result.movedCells());
    }

    @Test
    void aFileIsReadAsAsked(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("two.vtk"), """
                # vtk DataFile Version 2.0
                two triangles with nodes of their own, and a line
                ASCII
                DATASET UNSTRUCTURED_GRID
                POINTS 6 double
                0 0 0 1 0 0 0 1 0 1 0 0 1 1 0 0 1 0
                CELLS 3 11
                3 0 1 2 3 3 4 5 2 0 1
                CELL_TYPES 3
                5 5 3
                CELL_DATA 3
                SCALARS cost int
                LOOKUP_TABLE default
                5 7 1
                """);
        Result result = Partitioner.ofFile(file)
                .mergePoints()
                .timeField("cost")
                .memoryField("cost")
                .partition(2);
        assertEquals(List.of(7.0, 12.0), List.of(result.makespan(), result.peakMemory()));
        assertEquals(
                3,
                Partitioner.ofFile(file)
                        .allCells()
                        .onWarning(line -> {})
                        .partition(1)
                        .owners()
                        .length);
    }

    @Test
    void aTimeLimitStillGivesAPartition() {
        List<String> warnings = new ArrayList<>();
        assertEquals(
                144,
                grid().timeLimit(Duration.ZERO)
                        .onWarning(warnings::add)
                        .partition(5)
                        .owners()
                        .length);
        assertTrue(warnings.toString().contains("time limit"), warnings.toString());
    }

    @Test
    void listenersRunOnTheCallersThread() {
        Thread caller = Thread.currentThread();
        List<String> lines = new ArrayList<>();
        List<Result> results = new ArrayList<>();
        Result result = grid().onResult(results::add)
                .onProgress(line -> lines.add(Thread.currentThread().equals(caller) ? line : "elsewhere"))
                .partition(3);
        assertTrue(lines.toString().matches(".*read.*first partition.*recount.*"), lines.toString());
        assertFalse(lines.contains("elsewhere"));
        assertEquals(List.of(result), results);
    }

    private static Partitioner interrupted() {
        return grid().onProgress(line -> {
            if (line.contains("bound")) {
                Thread.currentThread().interrupt();
            }
        });
    }

    @Test
    void anInterruptEndsTheCallAndStaysSet() {
        PartitionException error =
                assertThrows(PartitionException.class, () -> interrupted().partition(3));
        assertTrue(Thread.interrupted());
        assertEquals(Reason.INTERRUPTED, error.reason());
    }

    @Test
    void anInterruptOfRankZeroEndsAllRanks() {
        for (PartitionException error : Ranks.run(
                3,
                world -> assertThrows(
                        PartitionException.class, () -> interrupted().among(world)))) {
            assertEquals(Reason.INTERRUPTED, error.reason(), error.getMessage());
        }
    }

    @Test
    void wrongSettingsAreNamed() {
        assertRefused("two different weights", ring().edgeWeights(new long[] {1, 1, 1, 1, 1, 1, 1, 2}));
        assertRefused("1 edge weights for 8", ring().edgeWeights(new long[1]));
        assertRefused("a speed is NaN", ring().speeds(1, Double.NaN));
        assertRefused("a memory factor is -1", ring().storage(0, -1, 0, 0));
        assertRefused("needs a mesh", ring().storage(0, 1, 1, 0));
        assertRefused("links are pairs", ring().links(1));
        assertRefused("linked cell is 4", ring().links(1, 4));
        assertRefused("need an initial", ring().minimize(Partitioner.Goal.MOVES));
        assertRefused("initial partition is 2", ring().initial(new int[] {0, 1, 2, 0}));
        assertRefused(
                "group 0: this group of 2 cells needs a memory of 4",
                ring().together(new int[] {0, 1}).capacities(3));
        assertRefused("above 0", ring().method(Method.FPTAS).epsilon(0));
        assertRefused("imbalance", ring().imbalance(Double.NaN));
        assertRefused("threads", ring().threads(-1));
        assertRefused("time limit", ring().timeLimit(Duration.ofSeconds(-1)));
        assertRefused("need a file", ring().mergePoints());
    }

    private static void assertRefused(String cause, Partitioner partitioner) {
        PartitionException error = assertThrows(PartitionException.class, () -> partitioner.partition(2));
        assertEquals(Reason.BAD_INPUT, error.reason(), error.getMessage());
        assertTrue(error.getMessage().contains(cause), error.getMessage());
    }
}
