package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.LongToIntFunction;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;

/**
 * One exchange of any size among all ranks, in rounds of bounded size. The order in which messages arrive depends on
 * the number of ranks, so no result may depend on it.
 */
final class Mail {
    /** The longs that a rank gathers before it starts a round. */
    private static final int ROUND = 1 << 16;

    /** Answers a question about a key, with any number of messages to the rank that asked. */
    @FunctionalInterface
    interface Answerer {
        void answer(long key, LongArrayList out);
    }

    /** Takes the values at the other ends of a vertex's edges, which begin at {@code from}. */
    @FunctionalInterface
    interface Visitor {
        void visit(int vertex, long[] values, int from);
    }

    private final Communicator communicator;
    private final Consumer<Packet> reader;
    private final LongArrayList[] out;
    private final LongArrayList[] in;
    private LongArrayList open;
    private int openedAt;
    private long waiting;

    /** @param reader takes one whole message from a packet */
    Mail(Communicator communicator, Consumer<Packet> reader) {
        this.communicator = communicator;
        this.reader = reader;
        out = communicator.lists();
        in = communicator.lists();
        open = out[0];
    }

    /** The list to append the next message to. The reader may be called meanwhile. */
    LongArrayList to(int rank) {
        waiting += open.size() - openedAt;
        if (waiting >= ROUND) {
            round(true);
        }
        open = out[rank];
        openedAt = open.size();
        return open;
    }

    /** Returns once every rank has finished, and all is delivered. */
    void finish() {
        boolean more = true;
        while (more) {
            more = round(false);
        }
    }

    private boolean round(boolean unfinished) {
        boolean more = communicator.allToAll(out, in, unfinished);
        waiting = 0;
        for (int peer = 0; peer < in.length; peer++) {
            for (Packet packet = new Packet(in[peer]); packet.hasMore(); ) {
                reader.accept(packet);
            }
            // Or every list would keep the room of its fullest round.
            in[peer].clear();
            in[peer].trim(ROUND / in.length);
            out[peer].clear();
            out[peer].trim(2 * ROUND / in.length);
        }
        return more;
    }

    /** A collective: asks the home of each key, and reads the answers. */
    static void query(
            Communicator communicator,
            long[] keys,
            LongToIntFunction home,
            Answerer answerer,
            Consumer<Packet> reader) {
        Numbers asked = new Numbers();
        Mail questions = new Mail(communicator, packet -> asked.add(packet, 2));
        for (long key : keys) {
            LongArrayList question = questions.to(home.applyAsInt(key));
            question.add(communicator.rank());
            question.add(key);
        }
        questions.finish();
        Mail answers = new Mail(communicator, reader);
        for (int i = 0; i < asked.size(); i += 2) {
            answerer.answer(asked.get(i + 1), answers.to(asked.getInt(i)));
        }
        answers.finish();
    }

    /** A collective: for each number, the value at its place on its home rank; −1 for a number below 0. */
    static Numbers lookUp(Communicator communicator, Numbers numbers, IntToLongFunction value) {
        Numbers found = new Numbers();
        boolean more = true;
        while (more) {
            LongArrayList wanted = new LongArrayList();
            numbers.copy(found.size(), (int) Math.min(numbers.size(), (long) found.size() + ROUND), wanted);
            more = replace(communicator, wanted, value, found.size() + wanted.size() < numbers.size());
            wanted.forEach((long each) -> found.add(each));
        }
        return found;
    }

    /** A collective: shows each chosen vertex of this rank, in order, the values of its neighbors. */
    static void visit(
            Communicator communicator,
            SpreadGraph graph,
            IntPredicate chosen,
            IntToLongFunction value,
            Visitor visitor) {
        LongArrayList wanted = new LongArrayList();
        IntArrayList vertices = new IntArrayList();
        boolean more = true;
        for (int next = 0; more; ) {
            wanted.clear();
            vertices.clear();
            for (; next < graph.held() && wanted.size() < ROUND; next++) {
                if (chosen.test(next)) {
                    vertices.add(next);
                    graph.neighbors().copy(graph.first(next), graph.first(next + 1), wanted);
                }
            }
            more = replace(communicator, wanted, value, next < graph.held());
            for (int i = 0, from = 0; i < vertices.size(); from += graph.degree(vertices.getInt(i++))) {
                visitor.visit(vertices.getInt(i), wanted.elements(), from);
            }
        }
    }

    /** Replaces numbers by their values. Returns whether any rank is unfinished. */
    private static boolean replace(
            Communicator communicator, LongArrayList wanted, IntToLongFunction value, boolean unfinished) {
        Deal deal = new Deal(communicator.rank(), communicator.ranks());
        LongArrayList[] mine = communicator.lists();
        LongArrayList[] theirs = communicator.lists();
        long[] numbers = wanted.elements();
        for (int i = 0; i < wanted.size(); i++) {
            if (numbers[i] >= 0) {
                int home = deal.home(numbers[i]);
                mine[home].add(deal.index(numbers[i]));
                numbers[i] = home;
            }
        }
        boolean more = communicator.allToAll(mine, theirs, unfinished);
        for (LongArrayList asked : theirs) {
            long[] places = asked.elements();
            for (int i = 0; i < asked.size(); i++) {
                places[i] = value.applyAsLong((int) places[i]);
            }
        }
        communicator.allToAll(theirs, mine, false);
        int[] next = new int[mine.length];
        for (int i = 0; i < wanted.size(); i++) {
            int home = (int) numbers[i];
            numbers[i] = home < 0 ? -1 : mine[home].getLong(next[home]++);
        }
        return more;
    }
}
