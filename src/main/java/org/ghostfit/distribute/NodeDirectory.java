package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.LongConsumer;
import org.ghostfit.comm.Communicator;

/** The cells at each node, kept on the rank of the node's hash. */
final class NodeDirectory {
    private final Communicator communicator;
    private final Deal deal;

    /** By node: its latest entry. An entry is a cell, and the entry before it or −1. */
    private final Long2IntOpenHashMap latest = new Long2IntOpenHashMap();

    private final Numbers entries = new Numbers();
    private final long nodes;

    /** @param listsCells if not, the nodes are only counted */
    NodeDirectory(Communicator communicator, SpreadGraph graph, boolean listsCells) {
        this.communicator = communicator;
        deal = new Deal(communicator.rank(), communicator.ranks());
        latest.defaultReturnValue(-1);
        Mail mail = new Mail(communicator, packet -> {
            int before = latest.put(packet.nextLong(), entries.size());
            if (listsCells) {
                entries.add(packet.nextLong());
                entries.add(before);
            }
        });
        for (int cell = 0; cell < graph.held(); cell++) {
            for (int i = graph.firstCorner(cell); i < graph.firstCorner(cell + 1); i++) {
                LongArrayList out = mail.to(deal.byHash(graph.corners().get(i)));
                out.add(graph.corners().get(i));
                if (listsCells) {
                    out.add(deal.number(cell));
                }
            }
        }
        mail.finish();
        nodes = communicator.sum(latest.size())[0];
        if (!listsCells) {
            latest.clear();
            latest.trim();
        }
    }

    /** Of the whole mesh. */
    long nodes() {
        return nodes;
    }

    /** A collective. A cell is given once for each of these nodes that it has. */
    void cellsAt(long[] wanted, LongConsumer cell) {
        Mail.query(
                communicator,
                wanted,
                deal::byHash,
                (node, out) -> {
                    for (int at = latest.get(node); at >= 0; at = entries.getInt(at + 1)) {
                        out.add(entries.get(at));
                    }
                },
                packet -> cell.accept(packet.nextLong()));
    }
}
