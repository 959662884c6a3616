package org.ghostfit.read.gmsh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;

/** The physical groups of each entity of MSH 4, whose elements name only their entity. */
final class GmshGroups {
    private static final int DIMENSIONS = 4;
    private static final int[] NONE = {};

    private final Long2ObjectOpenHashMap<int[]> groups = new Long2ObjectOpenHashMap<>();
    private final GmshReader numbers;

    /** The reader knows whether numbers are text or binary. */
    GmshGroups(GmshReader numbers) {
        this.numbers = numbers;
    }

    /** @param boxedPoints whether a point has a bounding box, as in MSH 4.0, and not just a place */
    void read(boolean partitioned, boolean boxedPoints) {
        if (partitioned) {
            numbers.count("the number of partitions");
            for (long left = 2L * numbers.count("the number of ghost entities"); left > 0; left--) {
                numbers.integer("a ghost entity");
            }
        }
        int[] entities = new int[DIMENSIONS];
        for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
            entities[dimension] = numbers.count("the number of entities");
        }
        for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
            for (int left = entities[dimension]; left > 0; left--) {
                readEntity(dimension, partitioned, dimension > 0 || boxedPoints ? 6 : 3);
            }
        }
    }

    private void readEntity(int dimension, boolean partitioned, int coordinates) {
        long tag = numbers.integer("an entity's tag");
        // A border between partitions has the groups of the entity that it cuts through.
        boolean border = partitioned && numbers.integer("a parent's dimension") != dimension;
        if (partitioned) {
            numbers.integer("a parent's tag");
            list("partitions");
        }
        for (int i = 0; i < coordinates; i++) {
            numbers.coordinate();
        }
        int[] physical = list("physical groups");
        groups.put(DIMENSIONS * tag + dimension, border ? NONE : physical);
        if (dimension > 0) {
            list("bounding entities");
        }
    }

    /** A sign only tells the orientation. */
    private int[] list(String what) {
        IntArrayList tags = new IntArrayList();
        for (int left = numbers.count("the number of " + what); left > 0; left--) {
            tags.add(Math.abs((int) numbers.integer("one of the " + what)));
        }
        return tags.toIntArray();
    }

    int[] of(int dimension, long entity) {
        return groups.getOrDefault(DIMENSIONS * entity + dimension, NONE);
    }
}
