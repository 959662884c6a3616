package org.ghostfit.comm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.testing.Ranks;
import org.junit.jupiter.api.Test;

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
