package org.ghostfit.comm;

import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * One all-to-all exchange, in which an empty list costs nothing. A notice of each other list goes along the tree to its
 * receiver, and a short list goes with its notice. Only long ones go straight from rank to rank.
 *
 * <p>A notice is the sender and the receiver in one long, the length in the next, and then the list if it is short.
 */
final class SparseExchange {
    /** Larger messages make MPJ run out of direct memory. With MPJ's header, this fills a buffer of 512 KiB. */
    static final int MESSAGE_LONGS = 65_000;

    /** The most that the short lists of one rank hold in all. It bounds what passes through the root. */
    private static final int SHORT_LONGS = 2048;

    private static final long RAISED = 1;
    private static final long HAS_LONG_LISTS = 2;

    private final Mailbox mailbox;
    private final RankTree tree;
    private final LongArrayList[] out;
    private final LongArrayList[] in;
    private long flags;

    /** The notices that this rank has yet to pass on. */
    private LongArrayList held = new LongArrayList();

    SparseExchange(Mailbox mailbox, RankTree tree, LongArrayList[] out, LongArrayList[] in) {
        this.mailbox = mailbox;
        this.tree = tree;
        this.out = out;
        this.in = in;
    }

    /** Delivers the short lists, and makes room for the long ones. Returns whether any rank raised its flag. */
    boolean announce(boolean flag) {
        flags = flag ? RAISED : 0;
        for (int peer = 0; peer < tree.ranks(); peer++) {
            in[peer].clear();
            if (peer == tree.rank()) {
                in[peer].addElements(0, out[peer].elements(), 0, out[peer].size());
            } else if (!out[peer].isEmpty()) {
                held.add((long) tree.rank() << 32 | peer);
                held.add(out[peer].size());
                held.addElements(held.size(), out[peer].elements(), 0, carried(out[peer].size()));
                flags |= isLong(out[peer].size()) ? HAS_LONG_LISTS : 0;
            }
        }
        route();
        for (int at = 0; at < held.size(); at = after(at)) {
            LongArrayList list = in[(int) (held.getLong(at) >>> 32)];
            int length = (int) held.getLong(at + 1);
            list.size(length);
            held.getElements(at + 2, list.elements(), 0, carried(length));
        }
        return (flags & RAISED) != 0;
    }

    private void route() {
        int[] children = tree.children();
        for (int child : children) {
            take(child);
        }
        if (!tree.isRoot()) {
            pass(tree.parent(), tree.rank(), false);
            take(tree.parent());
        }
        for (int i = children.length - 1; i >= 0; i--) {
            pass(children[i], children[i], true);
        }
    }

    private void take(int from) {
        mailbox.receive(from, held);
        flags |= held.popLong();
    }

    /** Sends the notices for the ranks inside the subtree of {@code top}, or else for those outside it. */
    private void pass(int to, int top, boolean inside) {
        LongArrayList passed = new LongArrayList();
        LongArrayList kept = new LongArrayList();
        for (int at = 0; at < held.size(); at = after(at)) {
            int receiver = (int) held.getLong(at);
            LongArrayList list = (top <= receiver && receiver < tree.end(top)) == inside ? passed : kept;
            list.addElements(list.size(), held.elements(), at, after(at) - at);
        }
        held = kept;
        passed.add(flags);
        mailbox.send(to, passed);
    }

    private int after(int notice) {
        return notice + 2 + carried((int) held.getLong(notice + 1));
    }

    private int carried(int length) {
        return isLong(length) ? 0 : length;
    }

    private boolean isLong(int length) {
        return length > SHORT_LONGS / tree.ranks();
    }

    /** On any rank. */
    boolean hasLongLists() {
        return (flags & HAS_LONG_LISTS) != 0;
    }

    /**
     * No error can travel here, so all ranks must be known to have made room. In each step a rank sends to the one so
     * many places on, which receives from it in the same step.
     */
    void sendLongLists() {
        for (int step = 1; step < tree.ranks(); step++) {
            int to = (tree.rank() + step) % tree.ranks();
            int from = (tree.rank() + tree.ranks() - step) % tree.ranks();
            int sending = out[to].size() - carried(out[to].size());
            int receiving = in[from].size() - carried(in[from].size());
            for (long done = 0; done < Math.max(sending, receiving); done += MESSAGE_LONGS) {
                int at = (int) done;
                Transport.Sending message = at < sending
                        ? mailbox.post(to, out[to].elements(), at, Math.min(MESSAGE_LONGS, sending - at))
                        : null;
                if (at < receiving) {
                    mailbox.transport().receive(from, in[from].elements(), at, Math.min(MESSAGE_LONGS, receiving - at));
                }
                if (message != null) {
                    message.await();
                }
            }
        }
    }
}
