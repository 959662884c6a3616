package org.ghostfit.read.exodus;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.container.NetCdf;
import org.ghostfit.read.container.StoredArray;

/**
 * The fields of an Exodus file. Of two with one name, the earlier kind counts: element variables at the first time
 * step, the attributes of blocks, and the label of each block.
 */
final class ExodusFields {
    private static final String BLOCK = "block";

    private final NetCdf file;
    private final CellData data;
    private final int[] start;
    private final Map<String, DoubleArrayList> fields = new HashMap<>();

    /** @param start the first element of each block, and the end of the last */
    ExodusFields(NetCdf file, CellData data, int[] start) {
        this.file = file;
        this.data = data;
        this.start = start;
    }

    void read(double[] labels) {
        if (data.names().isEmpty()) {
            return;
        }
        List<String> variables = names("name_elem_var");
        for (int i = 0; i < variables.size(); i++) {
            if (data.wants(variables.get(i)) && !fields.containsKey(variables.get(i))) {
                readVariable(variables.get(i), i + 1);
            }
        }
        Set<String> taken = Set.copyOf(fields.keySet());
        for (int block = 1; block < start.length; block++) {
            List<String> attributes = names("attrib_name" + block);
            for (int i = 0; i < attributes.size(); i++) {
                String name = attributes.get(i);
                Optional<StoredArray> table = !name.isEmpty() && data.wants(name) && !taken.contains(name)
                        ? file.variable("attrib" + block)
                        : Optional.empty();
                if (table.isPresent()) {
                    put(field(name), block, table.get(), i, attributes.size());
                }
            }
        }
        if (data.wants(BLOCK) && !fields.containsKey(BLOCK)) {
            double[] values = field(BLOCK).elements();
            for (int block = 0; block < labels.length; block++) {
                Arrays.fill(values, start[block], start[block + 1], labels[block]);
            }
        }
    }

    private List<String> names(String variable) {
        return file.variable(variable).map(StoredArray::texts).orElse(List.of());
    }

    private void readVariable(String name, int number) {
        DoubleArrayList field = field(name);
        for (int block = 1; block < start.length; block++) {
            Optional<StoredArray> steps = file.variable("vals_elem_var" + number + "eb" + block);
            if (steps.isPresent() && steps.get().firstRow().size() > 0) {
                put(field, block, steps.get().firstRow(), 0, 1);
            }
        }
    }

    private void put(DoubleArrayList field, int block, StoredArray table, int column, int columns) {
        int count = start[block] - start[block - 1];
        if (table.size() != (long) count * columns) {
            throw table.error("has " + table.size() + " values for " + count + " elements");
        }
        double[] values = table.weights();
        for (int i = 0; i < count; i++) {
            field.set(start[block - 1] + i, values[i * columns + column]);
        }
    }

    private DoubleArrayList field(String name) {
        return fields.computeIfAbsent(name, unused -> data.startBlank(name, 1, start[start.length - 1]));
    }
}
