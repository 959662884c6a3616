package org.ghostfit.read.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.ghostfit.read.common.CellData;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/** Cell data that names each element by its label. The labels are kept only if a field is asked for. */
final class ElementFields {
    private final Long2IntOpenHashMap elements = new Long2IntOpenHashMap();
    private final Set<String> started = new HashSet<>();
    private final TextInput in;
    private final CellData data;
    private int count;

    ElementFields(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
    }

    void addElement(long label) {
        if (!data.names().isEmpty()) {
            // A label that several elements have names none.
            elements.put(label, elements.containsKey(label) ? -1 : count);
        }
        count++;
    }

    /** Empty if the field is not wanted, or is a later time step of one. */
    Optional<DoubleArrayList> start(String name, int components) {
        if (!data.wants(name) || !started.add(name)) {
            return Optional.empty();
        }
        DoubleArrayList values = data.start(name, components, in);
        values.size(count);
        Arrays.fill(values.elements(), Double.NaN);
        return Optional.of(values);
    }

    void readValue(DoubleArrayList values, long label) {
        int element = elements.getOrDefault(label, -1);
        if (element < 0) {
            throw in.error("a value is given for element " + label + ", which is not defined, or defined twice");
        }
        values.set(element, Decimals.exactly("a field's value", in));
    }
}
