package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import org.ghostfit.text.TextInput;

/** Numbers a file's node tags from 0. Tags may be huge or unordered; only those that break the first run are hashed. */
public final class NodeTags {
    private final Long2IntOpenHashMap others = new Long2IntOpenHashMap();
    private final String item;
    private long first;
    private int run;

    /** @param item what the format calls the tagged thing */
    public NodeTags(String item) {
        this.item = item;
        others.defaultReturnValue(-1);
    }

    public int count() {
        return run + others.size();
    }

    public void add(long tag, TextInput in) {
        if (!addIfNew(tag)) {
            throw in.error(item + " " + tag + " is defined twice");
        }
    }

    /** Gives the tag the next number, and tells whether it was new. */
    public boolean addIfNew(long tag) {
        if (find(tag) >= 0) {
            return false;
        }
        first = count() == 0 ? tag : first;
        if (others.isEmpty() && tag == first + run) {
            run++;
        } else {
            others.put(tag, count());
        }
        return true;
    }

    public int indexOf(long tag, TextInput in) {
        int index = find(tag);
        if (index < 0) {
            throw in.error("an element uses node " + tag + ", which is not among the nodes");
        }
        return index;
    }

    /** -1 for an unknown tag. */
    public int find(long tag) {
        return tag >= first && tag < first + run ? (int) (tag - first) : others.get(tag);
    }
}
