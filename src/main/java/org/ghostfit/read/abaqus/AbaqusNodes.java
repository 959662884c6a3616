package org.ghostfit.read.abaqus;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.BitSet;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** Numbers the nodes of an Abaqus deck, in which each part has its own tags, and elements may come before nodes. */
final class AbaqusNodes {
    private final Long2IntOpenHashMap indices = new Long2IntOpenHashMap();
    private final IntArrayList tags = new IntArrayList();
    private final DoubleArrayList points = new DoubleArrayList();
    private final BitSet defined = new BitSet();

    int count() {
        return tags.size();
    }

    int indexOf(int scope, int tag) {
        long key = ((long) scope << Integer.SIZE) | tag;
        int index = indices.getOrDefault(key, tags.size());
        if (index == tags.size()) {
            indices.put(key, index);
            tags.add(tag);
            for (int axis = 0; axis < 3; axis++) {
                points.add(0);
            }
        }
        return index;
    }

    /** Reads a data line of {@code *NODE}. A coordinate that is left out is 0. */
    void read(int scope, TextInput in) {
        int index = indexOf(scope, in.number("a node number", 0, Integer.MAX_VALUE));
        defined.set(index);
        for (int axis = 0; axis < 3; axis++) {
            in.accept(',');
            points.set(3 * index + axis, in.moreOnLine() && in.peek() != ',' ? in.coordinate() : 0);
        }
        in.nextLine();
    }

    /** Fails unless every node that an element uses was defined. */
    void addPointsTo(MeshBuilder mesh, TextInput in) {
        int missing = defined.nextClearBit(0);
        if (missing < count()) {
            throw in.fileError("an element uses node " + tags.getInt(missing) + ", which no *NODE defines");
        }
        for (int at = 0; at < points.size(); at += 3) {
            mesh.addPoint(points.getDouble(at), points.getDouble(at + 1), points.getDouble(at + 2));
        }
    }
}
