package org.ghostfit.read.ugrid;

import java.util.Arrays;
import java.util.List;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.container.NetCdf;
import org.ghostfit.read.container.StoredArray;
import org.ghostfit.text.TextInput;

/** What UGRID and MPAS do alike with the variables of their files. */
final class Variables {
    private Variables() {}

    /** One that the mesh needs in full. */
    static StoredArray whole(NetCdf file, String name, CellData data) {
        StoredArray values = file.variable(name)
                .orElseThrow(() -> data.error("the netCDF file has no variable " + TextInput.quoted(name)));
        if (file.hasMoreRecords(name)) {
            throw values.error("runs along the unlimited dimension; fix its length with: nccopy -u IN OUT");
        }
        return values;
    }

    /** Any variable with a value for each cell is a field; of a series in time, its first step. */
    static void readFields(NetCdf file, int cells, CellData data) {
        for (String name : data.names().isEmpty() ? List.<String>of() : file.names()) {
            if (data.wants(name)) {
                StoredArray all = file.variable(name).orElseThrow();
                StoredArray values = all.dimensions().length > 1 ? all.firstRow() : all;
                if (values.size() != cells) {
                    throw all.error("does not have one value for each of the " + cells + " cells");
                }
                double fill = file.number(name, "_FillValue").orElse(Double.NaN);
                double scale = file.number(name, "scale_factor").orElse(1);
                double offset = file.number(name, "add_offset").orElse(0);
                double[] stored = values.doubles();
                double[] weights = values.weights();
                Arrays.setAll(weights, i -> stored[i] == fill ? Double.NaN : weights[i] * scale + offset);
                data.start(name, 1).addElements(0, weights);
            }
        }
    }
}
