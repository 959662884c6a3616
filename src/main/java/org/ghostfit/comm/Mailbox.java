package org.ghostfit.comm;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.GhostfitException;
import org.jspecify.annotations.Nullable;

/**
 * One rank's messages, with their count. Those along the {@link RankTree} go in pieces, each behind a header.
 *
 * <p>MPJ cannot abort a job, so errors travel along the tree too. A rank that fails sends a mark to its parent and
 * children, and drops what they send until their own marks come. Whoever meets a mark does the same. That wakes every
 * rank, whatever collective it is in, and leaves no message under way; the ranks then agree on one error.
 */
final class Mailbox {
    /** With its header and MPJ's, a piece fills a buffer of 64 KiB. */
    static final int PIECE = 8000;

    private static final long MORE = 1L << 32;
    private static final long FAILED = 1L << 33;
    private static final int NOBODY = -1;

    private final Transport transport;
    private final long[] piece;
    private long messages;
    private long bytes;
    private @Nullable GhostfitException agreed;

    Mailbox(Transport transport) {
        this.transport = transport;
        piece = new long[transport.ranks() == 1 ? 0 : 1 + PIECE];
    }

    Transport transport() {
        return transport;
    }

    long messages() {
        return messages;
    }

    long bytes() {
        return bytes;
    }

    /** Without a header, and to any rank. So the receiver must be known to wait for it. */
    Transport.Sending post(int to, long[] values, int offset, int count) {
        requireNoError();
        messages++;
        bytes += (long) Long.BYTES * count;
        return transport.send(to, values, offset, count);
    }

    void send(int to, LongArrayList values) {
        int at = 0;
        do {
            int count = Math.min(PIECE, values.size() - at);
            values.getElements(at, piece, 1, count);
            at += count;
            piece[0] = count | (at < values.size() ? MORE : 0);
            post(to, piece, 0, 1 + count).await();
        } while (at < values.size());
    }

    /** Appends to the list. */
    void receive(int from, LongArrayList values) {
        do {
            nextPiece(from, PIECE);
            values.addElements(values.size(), piece, 1, (int) piece[0]);
        } while ((piece[0] & MORE) != 0);
    }

    /** The bits travel as the header, so no list is needed. */
    void sendBits(int to, int bits) {
        piece[0] = Integer.toUnsignedLong(bits);
        post(to, piece, 0, 1).await();
    }

    int receiveBits(int from) {
        nextPiece(from, 0);
        return (int) piece[0];
    }

    private void nextPiece(int from, int most) {
        requireNoError();
        transport.receive(from, piece, 0, 1 + most);
        if (piece[0] == FAILED) {
            throw agree(from, new LongArrayList());
        }
    }

    private void requireNoError() {
        if (agreed != null) {
            throw agreed;
        }
    }

    GhostfitException fail(Throwable error) {
        if (agreed != null) {
            return agreed;
        }
        GhostfitException mine = GhostfitException.of(error);
        if (transport.ranks() == 1) {
            return mine;
        }
        Packet packet = new Packet();
        packet.put(mine.isBadInput() ? 1 : 0);
        packet.put((transport.rank() == 0 ? "" : "rank " + transport.rank() + ": ") + mine.getMessage());
        return agree(NOBODY, packet.values());
    }

    /** @param error empty if this rank has none of its own */
    private GhostfitException agree(int marked, LongArrayList error) {
        RankTree tree = new RankTree(transport.rank(), transport.ranks());
        int[] children = tree.children();
        int[] neighbors = Arrays.copyOf(children, children.length + (tree.isRoot() ? 0 : 1));
        Arrays.fill(neighbors, children.length, neighbors.length, tree.parent());
        tradeMarks(neighbors, marked);
        for (int child : children) {
            receive(child, error.isEmpty() ? error : new LongArrayList());
        }
        if (!tree.isRoot()) {
            send(tree.parent(), error);
            error.clear();
            receive(tree.parent(), error);
        }
        for (int child : children) {
            send(child, error);
        }
        Packet packet = new Packet(error);
        GhostfitException lowest = new GhostfitException(packet.nextLong() == 1, packet.nextText());
        agreed = lowest;
        return lowest;
    }

    private void tradeMarks(int[] neighbors, int marked) {
        List<Transport.Sending> marks = new ArrayList<>();
        for (int neighbor : neighbors) {
            marks.add(post(neighbor, new long[] {FAILED}, 0, 1));
        }
        for (int neighbor : neighbors) {
            for (boolean met = neighbor == marked; !met; met = piece[0] == FAILED) {
                transport.receive(neighbor, piece, 0, piece.length);
            }
        }
        marks.forEach(Transport.Sending::await);
    }
}
