package org.ghostfit.read.exodus;

import java.util.Optional;
import org.ghostfit.read.container.Hdf5Node;
import org.ghostfit.read.container.StoredArray;

/** The dimensions and variables of a netCDF file. */
interface NetCdf {
    /** The length of a dimension; 0 if there is none, which is how Exodus stores that length. */
    long dimension(String name);

    Optional<StoredArray> variable(String name);

    /** An attribute of a variable that is there; empty if it has none. */
    String text(String variable, String attribute);

    /** In netCDF-4, each variable and each dimension is a dataset of the root group. */
    record InHdf5(Hdf5Node root) implements NetCdf {
        @Override
        public long dimension(String name) {
            return variable(name).map(StoredArray::size).orElse(0);
        }

        @Override
        public Optional<StoredArray> variable(String name) {
            return root.find(name).map(Hdf5Node::array);
        }

        @Override
        public String text(String variable, String attribute) {
            return root.get(variable).text(attribute);
        }
    }
}
