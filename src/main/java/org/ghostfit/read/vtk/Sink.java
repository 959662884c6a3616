package org.ghostfit.read.vtk;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/** Takes the values of one array. */
@FunctionalInterface
interface Sink {
    void accept(double value, TextInput in);

    /** Takes the next word of a text. */
    default void read(String what, TextInput in) {
        accept(Decimals.exactly(what, in), in);
    }

    /** For values that need not be read to the last digit. */
    static Sink ofCoordinates(DoubleArrayList into) {
        return new Sink() {
            @Override
            public void accept(double value, TextInput in) {
                into.add(value);
            }

            @Override
            public void read(String what, TextInput in) {
                into.add(in.coordinate());
            }
        };
    }

    static Sink ofWholes(String what, int least, int most, IntArrayList into) {
        return (value, in) -> into.add(in.whole(value, what, least, most));
    }
}
