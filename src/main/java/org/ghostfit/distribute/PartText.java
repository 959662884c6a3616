package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostfit.base.Indices;
import org.ghostfit.comm.Packet;
import org.ghostfit.mesh.Halo;
import org.ghostfit.text.TextOutput;

/** The lists of a part's file, which the rank of its view works out and rank 0 writes. */
final class PartText {
    private PartText() {}

    /** Its own cells, its neighbors, and what it sends to each and receives from each. */
    static void pack(PartView view, int depth, Packet packet) {
        packet.put(Arrays.copyOf(view.cell(), view.own()));
        Map<Integer, IntArrayList> ghosts = view.foreignCells(view.stored());
        packet.put(ghosts.keySet().stream().mapToInt(Integer::intValue).toArray());
        Halo halo = new Halo(view.adjacency(), depth);
        for (IntArrayList theirs : ghosts.values()) {
            // A path of that length from an own cell never leaves the view.
            packet.put(numbers(view, PartView.around(halo, theirs).intStream().filter(c -> c < view.own())));
            packet.put(numbers(view, theirs.intStream()));
        }
    }

    private static long[] numbers(PartView view, IntStream cells) {
        return cells.mapToLong(c -> view.cell()[c]).sorted().toArray();
    }

    /** In the format of {@link org.ghostfit.result.PartFile}, with numbers of 64 bits. */
    static void write(Packet packet, int part, int parts, OutputStream out) throws IOException {
        long[] own = packet.nextLongs();
        int[] neighbors = packet.nextInts();
        long[][] send = new long[neighbors.length][];
        long[][] receive = new long[neighbors.length][];
        IntArrayList owners = new IntArrayList();
        for (int i = 0; i < neighbors.length; i++) {
            send[i] = packet.nextLongs();
            receive[i] = packet.nextLongs();
            owners.addElements(owners.size(), Indices.filled(receive[i].length, neighbors[i]));
        }
        try (TextOutput text = new TextOutput(out, own.length)) {
            text.text("ghostfit-part 1\npart ").number(part, ' ').text("of ").number(parts, '\n');
            text.text("own ").wideList(own);
            text.text("ghosts ")
                    .wideList(
                            Arrays.stream(receive).flatMapToLong(Arrays::stream).toArray());
            text.text("owners ").list(owners.toIntArray());
            text.text("neighbors ").list(neighbors);
            for (int i = 0; i < neighbors.length; i++) {
                text.text("send ").number(neighbors[i], ' ').wideList(send[i]);
                text.text("receive ").number(neighbors[i], ' ').wideList(receive[i]);
            }
        }
    }
}
