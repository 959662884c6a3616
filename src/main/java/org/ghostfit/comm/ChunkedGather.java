package org.ghostfit.comm;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** Passes data of any size through rank 0, which never holds more than a chunk of it. */
public final class ChunkedGather {
    private static final int CHUNK = 1 << 17;

    private ChunkedGather() {}

    /** A collective. Rank 0's sink gets the pieces of rank 0, then those of rank 1, and so on. */
    public static void gather(List<LongBuffer> pieces, Communicator communicator, Consumer<LongArrayList> sink) {
        Queue<LongBuffer> left = new ArrayDeque<>(pieces);
        LongArrayList[] out = communicator.lists();
        LongArrayList[] in = communicator.lists();
        for (int sender = 0; sender < communicator.ranks(); ) {
            boolean sends = sender == communicator.rank();
            out[0].clear();
            while (sends && !left.isEmpty() && out[0].size() < CHUNK) {
                LongBuffer piece = left.element();
                int count = Math.min(piece.remaining(), CHUNK - out[0].size());
                out[0].addElements(out[0].size(), piece.array(), piece.position(), count);
                if (!piece.position(piece.position() + count).hasRemaining()) {
                    left.remove();
                }
            }
            boolean more = communicator.allToAll(out, in, sends && !left.isEmpty());
            if (communicator.rank() == 0) {
                sink.accept(in[sender]);
            }
            sender += more ? 0 : 1;
        }
    }
}
