package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/** Cell data that names each element by its label. The labels are kept only if a field is asked for. */
public final class ElementFields {
    private final Long2IntOpenHashMap elements = new Long2IntOpenHashMap();
    private final Set<String> started = new HashSet<>();
    private final TextInput in;
    private final CellData data;
    private int count;

    public ElementFields(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
    }

    public void addElement(long label) {
        if (!data.names().isEmpty()) {
            // A label that several elements have names none.
            elements.put(label, elements.containsKey(label) ? -1 : count);
        }
        count++;
    }

    /** Empty if the field is not wanted, or is a later time step of one. */
    public Optional<DoubleArrayList> start(String name, int components) {
        if (!data.wants(name) || !started.add(name)) {
            return Optional.empty();
        }
        return Optional.of(data.startBlank(name, components, count));
    }

    public void readValue(DoubleArrayList values, long label) {
        int element = elements.getOrDefault(label, -1);
        if (element < 0) {
            throw in.error("a value is given for element " + label + ", which is not defined, or defined twice");
        }
        values.set(element, Decimals.exactly("a field's value", in));
    }
}
