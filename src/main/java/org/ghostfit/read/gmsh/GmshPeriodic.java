package org.ghostfit.read.gmsh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.ghostfit.mesh.link.PeriodicMap;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/** The section $Periodic: pairs of entities, each perhaps with an affine map, and with all, some or none of its nodes. */
final class GmshPeriodic {
    private static final int AFFINE_VALUES = 16;
    private static final String NODES = "the number of periodic nodes";

    /** @param tags pairs of nodes */
    private record Entry(int dimension, long entity, long master, double[] affine, LongArrayList tags) {}

    private final TextInput in;
    private final List<Entry> entries = new ArrayList<>();
    /** For each curve and surface, the first and the end of each run of its elements. */
    private final Long2ObjectOpenHashMap<IntArrayList> runs = new Long2ObjectOpenHashMap<>();

    GmshPeriodic(TextInput in) {
        this.in = in;
    }

    /** Notes which entity so many elements belong to, from the given one on. */
    void addElements(int dimension, long entity, int first, int count) {
        if (dimension == 1 || dimension == 2) {
            IntArrayList list = runs.computeIfAbsent(key(dimension, entity), (long unused) -> new IntArrayList());
            if (!list.isEmpty() && list.topInt() == first) {
                list.popInt();
            } else {
                list.add(first);
            }
            list.add(first + count);
        }
    }

    private static long key(int dimension, long entity) {
        return 4 * entity + dimension;
    }

    /**
     * @param version ten times that of the file
     * @param binary whether this section is; in MSH 2 it never is
     * @param size reads a count of MSH 4
     */
    void read(int version, boolean binary, ToLongFunction<String> size) {
        ToLongFunction<String> integer = binary ? in::binaryInt : in::number;
        ToLongFunction<String> tag = version == 41 ? size : integer;
        for (int left = count("the number of periodic entities", tag); left > 0; left--) {
            int dimension = in.checked(integer.applyAsLong("a dimension"), "a periodic entity's dimension", 0, 3);
            long entity = integer.applyAsLong("an entity tag");
            long master = integer.applyAsLong("an entity tag");
            // Binary MSH 4.0 has a negative count of nodes before a map, and the true one after it.
            long early = binary && version == 40 ? size.applyAsLong(NODES) : -1;
            int values = binary && version == 40 ? (early < 0 ? AFFINE_VALUES : 0) : affineValues(version, size);
            double[] affine = new double[values];
            for (int i = 0; i < affine.length; i++) {
                affine[i] =
                        binary ? in.binaryDouble("an affine map") : Decimals.exactly("a value of an affine map", in);
            }
            LongArrayList tags = new LongArrayList();
            for (long ends = 2L * count(NODES, early < 0 ? size : what -> early); ends > 0; ends--) {
                tags.add(tag.applyAsLong("a periodic node"));
            }
            entries.add(new Entry(dimension, entity, master, affine, tags));
        }
    }

    private int affineValues(int version, ToLongFunction<String> size) {
        if (version < 41) {
            return in.more() && in.startsWith("Affine") && !in.word("Affine").isEmpty() ? AFFINE_VALUES : 0;
        }
        int values = count("the length of an affine map", size);
        if (values != 0 && values != AFFINE_VALUES) {
            throw in.error("an affine map has " + values + " values, but must have " + AFFINE_VALUES + " or none");
        }
        return values;
    }

    private int count(String what, ToLongFunction<String> size) {
        return in.checked(size.applyAsLong(what), what, 0, Input.MOST_CELLS);
    }

    /** Gmsh also lists the nodes of entities that it has not saved; those are passed over. */
    void addTo(MeshBuilder mesh, NodeTags nodes) {
        for (Entry entry : entries) {
            IntArrayList pairs = new IntArrayList();
            for (int i = 0; i < entry.tags().size(); i += 2) {
                int node = nodes.find(entry.tags().getLong(i));
                int master = nodes.find(entry.tags().getLong(i + 1));
                if (node >= 0 && master >= 0) {
                    pairs.add(node);
                    pairs.add(master);
                }
            }
            if (entry.dimension() == mesh.dimension() - 1
                    && pairs.isEmpty() == entry.tags().isEmpty()) {
                mesh.joins().map(new PeriodicMap(entry.affine(), pairs.toIntArray(), corners(entry, mesh)));
            } else if (entry.dimension() < mesh.dimension()) {
                for (int i = 0; i < pairs.size(); i += 2) {
                    mesh.joins().pairNodes(pairs.getInt(i), pairs.getInt(i + 1));
                }
            }
        }
    }

    /** Of the elements of both entities; none unless the file has elements of each. */
    private int[] corners(Entry entry, MeshBuilder mesh) {
        IntArrayList corners = new IntArrayList();
        for (long entity : new long[] {entry.entity(), entry.master()}) {
            IntArrayList list = runs.get(key(entry.dimension(), entity));
            if (list == null) {
                return new int[0];
            }
            for (int i = 0; i < list.size(); i += 2) {
                for (int element = list.getInt(i); element < list.getInt(i + 1); element++) {
                    corners.addElements(corners.size(), mesh.cornersOf(element));
                }
            }
        }
        return corners.toIntArray();
    }
}
