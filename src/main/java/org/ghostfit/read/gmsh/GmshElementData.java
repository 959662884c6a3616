package org.ghostfit.read.gmsh;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/** Reads the {@code $ElementData} that were asked for, which name their elements by tag, in any order and in pieces. */
final class GmshElementData {
    private static final int MOST_TAGS = 100;

    private record View(long step, Long2DoubleOpenHashMap valueOfTag, DoubleArrayList values) {}

    private final TextInput in;
    private final CellData data;
    private final Consumer<String> warn;
    private final Map<String, View> views = new HashMap<>();
    private final Set<String> stepped = new HashSet<>();
    private final LongArrayList elementTags = new LongArrayList();
    private final boolean needed;

    GmshElementData(TextInput in, CellData data, Consumer<String> warn) {
        this.in = in;
        this.data = data;
        this.warn = warn;
        needed = !data.names().isEmpty();
    }

    void addElement(long tag) {
        if (needed) {
            elementTags.add(tag);
        }
    }

    /** Reads a section if it is needed, and tells whether it was. If not, the cursor is somewhere inside it. */
    boolean read(boolean binary) {
        if (!needed) {
            return false;
        }
        List<String> strings = tags("string");
        String name = strings.isEmpty() ? "" : strings.get(0).replaceAll("^\"|\"$", "");
        if (!data.wants(name)) {
            return false;
        }
        tags("real");
        int integers = in.number("the number of integer tags", 3, MOST_TAGS);
        long step = in.number("the time step");
        long components = in.number("the number of components");
        int count = in.number("the number of values", 0, Input.MOST_CELLS);
        for (int i = 3; i < integers; i++) {
            in.number("an integer tag");
        }
        View view = views.computeIfAbsent(
                name, key -> new View(step, new Long2DoubleOpenHashMap(), data.start(name, components, in)));
        if (view.step() != step) {
            if (stepped.add(name)) {
                warn.accept(
                        in.file() + ": the field " + TextInput.quoted(name) + " has several steps; the first counts");
            }
            return false;
        }
        in.endLine("the tags");
        for (int i = 0; i < count; i++) {
            long tag = binary ? in.binaryInt("an element tag") : in.number("an element tag");
            view.valueOfTag().put(tag, binary ? in.binaryDouble("a weight") : Decimals.exactly("a weight", in));
        }
        return true;
    }

    private List<String> tags(String kind) {
        List<String> tags = new ArrayList<>();
        for (int left = in.number("the number of " + kind + " tags", 0, MOST_TAGS); left > 0 && in.more(); left--) {
            tags.add(in.restOfLine());
        }
        return tags;
    }

    /** Puts the values in element order, once all sections are read. */
    void finish() {
        for (View view : views.values()) {
            for (int element = 0; element < elementTags.size(); element++) {
                view.values().add(view.valueOfTag().getOrDefault(elementTags.getLong(element), Double.NaN));
            }
        }
    }
}
