package org.ghostfit.comm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommunicatorTest {
    private static long[] message(int from, int to) {
        return new Random(10L * from + to)
                .longs(from == 1 ? 0 : 250_000L * (to + 1) + from)
                .toArray();
    }

    @Test
    void messagesLongerThanTheMailboxArriveWhole() {
        List<Boolean> flags = Ranks.run(3, communicator -> {
            LongArrayList[] out = communicator.lists();
            LongArrayList[] in = communicator.lists();
            for (int peer = 0; peer < 3; peer++) {
                out[peer].addElements(0, message(communicator.rank(), peer));
            }
            boolean raised = communicator.allToAll(out, in, communicator.rank() == 1);
            assertFalse(communicator.allToAll(communicator.lists(), communicator.lists(), false));
            for (int peer = 0; peer < 3; peer++) {
                assertArrayEquals(message(peer, communicator.rank()), in[peer].toLongArray());
            }
            return raised;
        });
        assertEquals(List.of(true, true, true), flags);
    }

    @Test
    void anErrorOnAnyRankEndsAllWithTheLowestRanksMessage() {
        for (List<Integer> failing : List.of(List.of(0), List.of(2), List.of(1, 2), List.of(0, 1, 2))) {
            List<String> messages = Ranks.run(3, communicator -> {
                try {
                    communicator.allGather(1);
                    if (failing.contains(communicator.rank())) {
                        throw GhostfitException.badInput("é" + communicator.rank());
                    }
                    communicator.allGather(new long[1_000_000]);
                    return "went on";
                } catch (GhostfitException e) {
                    GhostfitException agreed = communicator.fail(e);
                    return agreed.isBadInput() + " " + agreed.getMessage();
                }
            });
            int first = failing.get(0);
            assertEquals(
                    Collections.nCopies(3, "true " + (first == 0 ? "" : "rank " + first + ": ") + "é" + first),
                    messages);
        }
    }

    /** Empty, short and long lists, mixed. */
    private static long[] list(int seed, int from, int to) {
        Random random = new Random(1_000_003L * (seed + 100 * from + 10_000 * to));
        return random.longs(new int[] {0, 0, 1, 40, 700, 9000}[random.nextInt(6)])
                .toArray();
    }

    /** The messages that the body takes on all ranks. */
    private static long messages(int ranks, Consumer<Communicator> body) {
        return Ranks.run(ranks, communicator -> {
                    body.accept(communicator);
                    return communicator.sent()[0];
                })
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 8, 13})
    void everyCollectiveIsRightOnTheFirstRanksWhileTheOthersWait(int ranks) {
        Ranks.run(ranks, all -> {
            for (int count = 1; count <= ranks; count++) {
                all.first(count).ifPresent(CommunicatorTest::useEveryCollective);
            }
            return all.sent();
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void theRanksOfAJvmTalkAndFailWithoutTheirTransport(int ranks) {
        List<String> messages = Ranks.onTransports(ranks, inner -> {
            AtomicInteger calls = new AtomicInteger();
            Communicator all = new Communicator(SharedMemoryTransport.over(counted(inner, calls), () -> {}));
            int toMeet = calls.get();
            try {
                useEveryCollective(all);
                if (all.rank() == 1) {
                    throw GhostfitException.failure("no");
                }
                useEveryCollective(all);
                return "went on";
            } catch (GhostfitException e) {
                return all.fail(e).getMessage() + ", " + (calls.get() - toMeet) + " calls";
            }
        });
        assertEquals(Collections.nCopies(ranks, "rank 1: no, 0 calls"), messages);
    }

    private static Transport counted(Transport inner, AtomicInteger calls) {
        return new GuardedTransport(inner, new GuardedTransport.Guard() {
            @Override
            public RuntimeException broke(Throwable error) {
                return GhostfitException.of(error);
            }

            @Override
            public void enter() {
                calls.incrementAndGet();
            }
        });
    }

    @Test
    void anInterruptedRankEndsAllAtItsNextCollective() {
        List<String> messages = Ranks.onTransports(3, inner -> {
            Communicator all = new Communicator(SharedMemoryTransport.over(inner, () -> {}));
            try {
                if (all.rank() == 2) {
                    Thread.currentThread().interrupt();
                }
                all.sum(1);
                return "went on";
            } catch (GhostfitException e) {
                return all.fail(e).getMessage();
            }
        });
        assertEquals(Collections.nCopies(3, "rank 2: " + RunClock.INTERRUPTED), messages);
    }

    private static void useEveryCollective(Communicator team) {
        int ranks = team.ranks();
        int rank = team.rank();
        LongArrayList[] out = team.lists();
        LongArrayList[] in = team.lists();
        Arrays.setAll(out, peer -> LongArrayList.wrap(list(ranks, rank, peer)));
        assertTrue(team.allToAll(out, in, rank == ranks - 1));
        long[][] gathered = team.allGather(list(ranks, rank, 0));
        for (int peer = 0; peer < ranks; peer++) {
            assertArrayEquals(list(ranks, peer, rank), in[peer].toLongArray());
            assertArrayEquals(list(ranks, peer, 0), gathered[peer]);
        }
        assertArrayEquals(new long[] {ranks, ranks * (ranks - 1L) / 2}, team.sum(1, rank));
        assertArrayEquals(new long[] {0, 1 - ranks}, team.min(rank, -rank));
        assertEquals(
                7,
                team.broadcast(new Packet(rank == 0 ? LongArrayList.of(7) : LongArrayList.of()))
                        .nextLong());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 64})
    void messagesGrowWithTheRanksAndNotWithTheirPairs(int ranks) {
        long edges = ranks - 1;
        assertEquals(edges, messages(ranks, all -> all.broadcast(new Packet())));
        assertEquals(2 * edges, messages(ranks, all -> all.sum(1, 2)));
        assertEquals(2, messages(ranks, all -> all.first(2).ifPresent(Communicator::barrier)));
        assertEquals(2 * edges, messages(ranks, all -> {
            LongArrayList[] out = all.lists();
            Arrays.fill(out, LongArrayList.of(1, 2));
            all.allToAll(out, all.lists(), false);
        }));
        assertEquals(4 * edges + 2L * ranks, messages(ranks, all -> {
            LongArrayList[] out = all.lists();
            out[(all.rank() + 1) % ranks].size(SparseExchange.MESSAGE_LONGS + 1);
            all.allToAll(out, all.lists(), false);
        }));
    }

    @Test
    void anErrorReachesRanksInAnyCollectiveAndThoseThatSleep() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            int ranks = 2 + random.nextInt(10);
            int failing = random.nextInt(ranks);
            int[] teams = random.ints(1 + random.nextInt(4), 1, ranks + 1).toArray();
            int when = random.nextInt(teams.length);
            List<String> messages = Ranks.run(ranks, all -> {
                try {
                    for (int i = 0; i < teams.length; i++) {
                        if (i == when && all.rank() == failing) {
                            throw GhostfitException.failure("no");
                        }
                        all.first(teams[i]).ifPresent(team -> {
                            team.broadcast(new Packet(LongArrayList.wrap(new long[3 * Mailbox.PIECE])));
                            useEveryCollective(team);
                        });
                    }
                    all.barrier();
                    return "went on";
                } catch (GhostfitException e) {
                    return all.fail(e).getMessage();
                }
            });
            assertEquals(Collections.nCopies(ranks, failing == 0 ? "no" : "rank " + failing + ": no"), messages);
        }
    }

    @Test
    void aCommandWakesOnlyTheRanksThatItIsSentTo() {
        List<List<Long>> sums = Ranks.run(7, all -> {
            List<Long> seen = new ArrayList<>();
            if (all.rank() == 0) {
                for (int count : new int[] {2, 5}) {
                    Communicator team = all.first(count).orElseThrow();
                    RankCommand.REGIONS.send(team);
                    seen.add(team.sum(1)[0]);
                }
                // Three messages for each woken rank, and one to each rank for the count itself.
                assertEquals(3 * (1 + 4) + 6, RankCommand.count(all)[0]);
                RankCommand.STOP.send(all);
            }
            while (all.rank() > 0 && RankCommand.receive(all) != RankCommand.STOP) {
                seen.add(all.called().sum(1)[0]);
            }
            return seen;
        });
        assertEquals("[[2, 5], [2, 5], [5], [5], [5], [], []]", sums.toString());
    }

    @Test
    void theRanksOfAJvmFillOneObject() {
        List<int[]> arrays = Ranks.run(5, all -> {
            Shared<int[]> shared = all.share(int[].class, () -> new int[5]);
            shared.value()[shared.index()] = shared.holders();
            all.barrier();
            return shared.value();
        });
        arrays.forEach(array -> assertSame(arrays.get(0), array));
        assertArrayEquals(new int[] {5, 5, 5, 5, 5}, arrays.get(0));
    }

    @Test
    void aPacketReturnsWhatWasPut() {
        Packet packet = new Packet();
        packet.put(new int[] {-1, 7, Integer.MIN_VALUE});
        packet.putDouble(-0.25);
        packet.put(new long[][] {{}, {Long.MIN_VALUE}});
        assertArrayEquals(new int[] {-1, 7, Integer.MIN_VALUE}, packet.nextInts());
        assertEquals(-0.25, packet.nextDouble());
        assertArrayEquals(new long[][] {{}, {Long.MIN_VALUE}}, packet.nextTable());
        assertFalse(packet.hasMore());
    }
}
