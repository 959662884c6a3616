package org.ghostfit.comm;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;

/**
 * The collectives. Each passes up and down a {@link RankTree}, which takes 2 (R − 1) messages on R ranks, and a
 * broadcast only down. Whatever collective the other ranks are in or reach next, they meet the error of a rank that
 * calls {@link #fail}. One thread of a rank at a time may call them, and under MPJ it must be in the rank's group.
 */
public final class Communicator {
    private record Offer(Object value, AtomicInteger takers) {}

    /** The objects that ranks are just now sharing. */
    private static final Map<Long, Offer> OFFERS = new ConcurrentHashMap<>();

    private final Mailbox mailbox;
    private final RankTree tree;
    private final int[] children;
    private int calledRanks;

    public Communicator(Transport transport) {
        this(new Mailbox(transport), transport.ranks());
    }

    private Communicator(Mailbox mailbox, int ranks) {
        this.mailbox = mailbox;
        tree = new RankTree(mailbox.transport().rank(), ranks);
        children = tree.children();
        calledRanks = ranks;
    }

    public static Communicator solo() {
        return new Communicator(new SoloTransport());
    }

    public int rank() {
        return tree.rank();
    }

    public int ranks() {
        return tree.ranks();
    }

    /** Of the whole job. */
    public int ranksInJvm() {
        return mailbox.transport().ranksInJvm();
    }

    /**
     * The first so many ranks, under the same numbers; empty on the others. It is no collective and costs nothing. The
     * others go on to the next collective that they are part of, and sleep there. An error still ends all ranks.
     */
    public Optional<Communicator> first(int count) {
        return rank() < count ? Optional.of(new Communicator(mailbox, Math.min(count, ranks()))) : Optional.empty();
    }

    /** An empty list for each rank. */
    public LongArrayList[] lists() {
        LongArrayList[] lists = new LongArrayList[ranks()];
        Arrays.setAll(lists, peer -> new LongArrayList());
        return lists;
    }

    /**
     * Sends {@code out[r]} to rank r, and replaces {@code in[r]} with what rank r sent here. Only long lists take
     * messages of their own.
     *
     * @return whether any rank raised its flag
     */
    public boolean allToAll(LongArrayList[] out, LongArrayList[] in, boolean flag) {
        requireNoInterrupt();
        SparseExchange exchange = new SparseExchange(mailbox, tree, out, in);
        boolean raised = exchange.announce(flag);
        if (exchange.hasLongLists()) {
            barrier();
            exchange.sendLongLists();
        }
        return raised;
    }

    /** Returns once all ranks are here. It makes no list, so either all ranks pass it or none does. */
    public void barrier() {
        for (int child : children) {
            mailbox.receiveBits(child);
        }
        if (!tree.isRoot()) {
            mailbox.sendBits(tree.parent(), 0);
            mailbox.receiveBits(tree.parent());
        }
        tellChildren(0);
    }

    private void tellChildren(int bits) {
        for (int i = children.length - 1; i >= 0; i--) {
            mailbox.sendBits(children[i], bits);
        }
    }

    /** On rank 0: wakes these ranks, and no others, from {@link #awaitCall} with a byte. */
    void call(int code) {
        tellChildren(ranks() << Byte.SIZE | code);
    }

    /** Sleeps until rank 0 calls some first ranks that include this one, and returns its byte. */
    int awaitCall() {
        int bits = mailbox.receiveBits(tree.parent());
        calledRanks = bits >>> Byte.SIZE;
        called().tellChildren(bits);
        return Byte.toUnsignedInt((byte) bits);
    }

    /** After {@link RankCommand#receive}: the {@link #first} ranks, to which rank 0 sent that command. */
    public Communicator called() {
        return first(calledRanks).orElseThrow();
    }

    /** Over all ranks, place by place, on every rank. */
    public long[] sum(long... mine) {
        return reduce(Long::sum, mine);
    }

    /** Over all ranks, place by place, on every rank. */
    public long[] min(long... mine) {
        return reduce(Math::min, mine);
    }

    private long[] reduce(LongBinaryOperator operator, long[] mine) {
        requireNoInterrupt();
        long[] values = mine.clone();
        for (int child : children) {
            LongArrayList theirs = new LongArrayList(values.length);
            mailbox.receive(child, theirs);
            Arrays.setAll(values, i -> operator.applyAsLong(values[i], theirs.getLong(i)));
        }
        return upAndDown(LongArrayList.wrap(values)).toLongArray();
    }

    /** What each rank gave, on every rank. */
    public long[][] allGather(long... mine) {
        requireNoInterrupt();
        Packet below = new Packet();
        below.put(mine);
        for (int child : children) {
            mailbox.receive(child, below.values());
        }
        Packet packet = new Packet(upAndDown(below.values()));
        long[][] all = new long[ranks()][];
        Arrays.setAll(all, peer -> packet.nextLongs());
        return all;
    }

    /** Rank 0's packet, on every rank. The other ranks pass an empty one. */
    public Packet broadcast(Packet packet) {
        requireNoInterrupt();
        return new Packet(down(packet.values()));
    }

    /** A rank that only serves others may never look at a clock. No error can travel inside a collective, so ask before. */
    private void requireNoInterrupt() {
        if (ranks() > 1 && Thread.currentThread().isInterrupted()) {
            throw GhostfitException.failure(RunClock.INTERRUPTED);
        }
    }

    private LongArrayList upAndDown(LongArrayList values) {
        if (!tree.isRoot()) {
            mailbox.send(tree.parent(), values);
        }
        return down(values);
    }

    private LongArrayList down(LongArrayList ofRoot) {
        LongArrayList values = tree.isRoot() ? ofRoot : new LongArrayList();
        if (!tree.isRoot()) {
            mailbox.receive(tree.parent(), values);
        }
        for (int i = children.length - 1; i >= 0; i--) {
            mailbox.send(children[i], values);
        }
        return values;
    }

    /**
     * A collective that gives all ranks of a JVM one object, which one of them makes while the others sleep. The maker
     * must call no collective. The holders may also fill the object together, each its own share, and read it after a
     * {@link #barrier}.
     */
    public <T> Shared<T> share(Class<T> type, Supplier<T> maker) {
        long key = sum(ThreadLocalRandom.current().nextLong())[0];
        try {
            Offer offer = OFFERS.computeIfAbsent(key, absent -> new Offer(maker.get(), new AtomicInteger()));
            int index = offer.takers().getAndIncrement();
            barrier();
            return new Shared<>(type.cast(offer.value()), offer.takers().get(), index);
        } finally {
            OFFERS.remove(key);
        }
    }

    /** A collective: the messages that these ranks have sent before it, and their bytes. */
    long[] sent() {
        return sum(mailbox.messages(), mailbox.bytes());
    }

    /** Ends the job on all ranks. Returns the error of the lowest rank that had one; no collective may follow. */
    public GhostfitException fail(Throwable error) {
        return mailbox.fail(error);
    }
}
