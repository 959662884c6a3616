package org.ghostfit.read.container;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The dimensions and variables of a netCDF file. */
public interface NetCdf {
    /** The length of a dimension; 0 if there is none, which is how Exodus stores that length. */
    long dimension(String name);

    Optional<StoredArray> variable(String name);

    /** An attribute of a variable that is there; empty if it has none. */
    String text(String variable, String attribute);

    /** An attribute of a variable that is there, if it is a number or spells one. */
    OptionalDouble number(String variable, String attribute);

    /** Of the variables, in an order that is the same each time. */
    List<String> names();

    /** Whether {@link #variable} gives only the first of several records. */
    boolean hasMoreRecords(String variable);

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

        @Override
        public OptionalDouble number(String variable, String attribute) {
            return root.get(variable).real(attribute);
        }

        @Override
        public List<String> names() {
            return root.names();
        }

        @Override
        public boolean hasMoreRecords(String variable) {
            return false;
        }
    }
}
