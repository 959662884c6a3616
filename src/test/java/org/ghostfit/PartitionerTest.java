package org.ghostfit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ghostfit.PartitionException.Reason;
import org.ghostfit.mesh.Graph;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

class PartitionerTest {
    private static final Path FIGURE = Path.of("examples/figure5.graph");

    private static Partitioner grid() {
        Graph graph = Problems.grid(12, 12, 1);
        return Partitioner.ofGraph(graph.start(), graph.neighbors());
    }

    private static Partitioner graph(int[] start, int... neighbors) {
        return Partitioner.ofGraph(start, neighbors);
    }

    @Test
    void aFileBringsItsWeights() {
        Result result = Partitioner.ofFile(FIGURE).capacities(21).partition(2);
        assertEquals(List.of("optimal", 15.0, 21.0), List.of(result.status(), result.makespan(), result.peakMemory()));
    }

    @Test
    void aFastPartWithLittleMemoryGetsWhatFitsBesideItsGhosts() {
        long[] slow = new long[144];
        long[] fast = new long[144];
        Arrays.fill(slow, 8);
        Arrays.fill(fast, 1);
        Result result = grid().times(slow, fast)
                .memories(slow)
                .capacities(8 * 144, 8 * 45)
                .partition(2);
        Part gpu = result.part(1);
        assertEquals(45, gpu.ownCells().length + gpu.ghosts().length);
        assertEquals(8.0 * (144 - gpu.ownCells().length), result.makespan());
    }

    @Test
    void cornersMakeNeighborsOnlyOnRequest() {
        Partitioner bowTie = Partitioner.ofMesh(2, new int[] {0, 3, 6}, new int[] {0, 1, 2, 2, 3, 4});
        assertEquals(0, bowTie.partition(2).part(0).send(1).length);
        assertEquals(1, bowTie.nodeNeighbors().partition(2).part(0).send(1).length);
        assertEquals(0, bowTie.depth(0).partition(2).part(0).ghosts().length);
    }

    @Test
    void tetrahedraGivenAsBricksKeepTheirNeighbors() {
        int[] nodes = {0, 1, 2, 3, 3, 3, 3, 3, 0, 2, 1, 4, 4, 4, 4, 4};
        assertEquals(
                1,
                Partitioner.ofMesh(3, new int[] {0, 8, 16}, nodes)
                        .partition(2)
                        .part(0)
                        .ghosts()
                        .length);
    }

    @Test
    void eachRankGetsItsPartOfTheSerialResult() {
        Result serial = grid().depth(2).partition(3);
        List<Part> parts =
                Ranks.run(3, world -> (world.rank() == 0 ? grid().depth(2) : graph(new int[0])).among(world));
        for (int rank = 0; rank < 3; rank++) {
            assertEquals(rank, parts.get(rank).number());
            assertArrayEquals(serial.part(rank).ownCells(), parts.get(rank).ownCells());
            assertArrayEquals(serial.part(rank).ghosts(), parts.get(rank).ghosts());
            for (int other = 0; other < 3; other++) {
                assertArrayEquals(parts.get(rank).send(other), parts.get(other).receive(rank));
            }
        }
    }

    @Test
    void allRanksThrowTheSameError() {
        Map<Reason, Supplier<Partitioner>> cases = Map.of(
                Reason.BAD_INPUT, () -> Partitioner.ofFile(Path.of("none")),
                Reason.NO_FIT, () -> grid().capacities(10));
        cases.forEach((reason, partitioner) -> {
            PartitionException alone = assertThrows(
                    PartitionException.class, () -> partitioner.get().partition(3));
            assertEquals(reason, alone.reason());
            for (PartitionException error : Ranks.run(
                    3,
                    world -> assertThrows(
                            PartitionException.class, () -> partitioner.get().among(world)))) {
                assertEquals(List.of(reason, alone.getMessage()), List.of(error.reason(), error.getMessage()));
            }
        });
    }

    @Test
    void wrongArraysAndSettingsAreNamed() {
        Map.of(
                        "which does not list it", graph(new int[] {0, 1, 1}, 1),
                        "lists itself", graph(new int[] {0, 1, 1}, 0),
                        "from 0 to 1", graph(new int[] {0, 1, 2}, 2, 1),
                        "start[2] falls", graph(new int[] {0, 2, 1}, 1, 0),
                        "no shape", Partitioner.ofMesh(3, new int[] {0, 3}, new int[] {0, 1, 2}),
                        "3 capacities", grid().capacities(1, 2, 3),
                        "2 memories for 144", grid().memories(new long[2]),
                        "not be negative", graph(new int[3]).times(new long[] {1, -1}),
                        "need a mesh", grid().nodeNeighbors())
                .forEach((cause, partitioner) -> {
                    PartitionException error = assertThrows(PartitionException.class, () -> partitioner.partition(2));
                    assertEquals(Reason.BAD_INPUT, error.reason());
                    assertTrue(error.getMessage().contains(cause), error.getMessage());
                });
        assertThrows(IllegalArgumentException.class, () -> grid().partitionAmong("world"));
    }

    @Test
    void theApiExposesNoInternalType() {
        for (Class<?> type : List.of(Partitioner.class, Result.class, Part.class, PartitionException.class)) {
            assertEquals(0, type.getConstructors().length);
            for (Method method : type.getMethods()) {
                String rest = method.toGenericString()
                        .replaceAll("org.ghostfit.(Partitioner|Result|Part|PartitionException)\\b", "");
                assertTrue(!rest.contains("org.ghostfit"), method.toString());
            }
        }
    }
}
