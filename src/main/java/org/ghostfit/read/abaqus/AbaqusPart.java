package org.ghostfit.read.abaqus;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** A mesh with its own tags: that of a part, of an instance that brings one, or of the rest of the deck. */
final class AbaqusPart {
    private record Place(ElementBlock block, int index) {}

    final AbaqusNodes nodes = new AbaqusNodes();
    final List<ElementBlock> blocks = new ArrayList<>();
    /** Of the first type that is not supported. It does no harm unless the part is placed. */
    Optional<GhostfitException> refusal = Optional.empty();

    boolean hasDevices;

    /** By tag, the elements of the blocks before {@link #indexed}. Only generated elements need it. */
    private final Int2ObjectOpenHashMap<Place> places = new Int2ObjectOpenHashMap<>();

    private int indexed;

    long elements() {
        return blocks.stream().mapToLong(block -> block.tags.size()).sum();
    }

    boolean isMeshed() {
        return refusal.isPresent() || elements() > 0;
    }

    /**
     * Reads a data line of {@code *ELGEN}: a master element, and for up to three directions a count and the steps of the
     * node and element numbers.
     *
     * @param counts is told how many elements that makes, before they are made
     */
    void generate(TextInput in, DoubleConsumer counts) {
        int tag = in.number("a master element", 0, Integer.MAX_VALUE);
        int[] values = Indices.filled(9, 1);
        for (int i = 0; i < values.length && in.accept(','); i++) {
            if (in.moreOnLine() && in.peek() != ',') {
                values[i] = in.number("a count or step", i % 3 == 0 ? 0 : -Input.MOST_CELLS, Input.MOST_CELLS);
            }
            values[i] = i % 3 == 0 ? Math.max(1, values[i]) : values[i];
        }
        counts.accept((double) values[0] * values[3] * values[6]);
        Place master = find(tag);
        if (master == null) {
            // A device is not stored, and its copies would not count either.
            if (!hasDevices && refusal.isEmpty()) {
                throw in.error("the master element " + tag + " is not defined");
            }
        } else {
            ElementBlock block =
                    new ElementBlock(master.block().type, master.block().element());
            blocks.add(block);
            int[] first = master.block().nodesOf(master.index());
            for (int copy = 1; copy < values[0] * values[3] * values[6]; copy++) {
                long i = copy % values[0];
                long j = copy / values[0] % values[3];
                long k = copy / values[0] / values[3];
                block.addCopy(
                        first,
                        tag + i * values[2] + j * values[5] + k * values[8],
                        i * values[1] + j * values[4] + k * values[7],
                        in);
            }
        }
        in.nextLine();
    }

    private @Nullable Place find(int tag) {
        for (; indexed < blocks.size(); indexed++) {
            ElementBlock block = blocks.get(indexed);
            for (int i = 0; i < block.tags.size(); i++) {
                places.put(block.tags.getInt(i), new Place(block, i));
            }
        }
        return places.get(tag);
    }
}
