package org.ghostfit.read.graph;

import org.ghostfit.text.TextInput;

/** The three digits, right-aligned, by which METIS and Scotch headers say what a vertex's line holds. */
record FormatFlags(boolean first, boolean second, boolean third) {
    static final FormatFlags NONE = new FormatFlags(false, false, false);

    static FormatFlags read(String what, TextInput in) {
        int digits = in.number(what, 0, 111);
        if (digits % 10 > 1 || digits / 10 % 10 > 1) {
            throw in.error(what + " is " + digits + ", but each of its digits must be 0 or 1");
        }
        return new FormatFlags(digits / 100 == 1, digits / 10 % 10 == 1, digits % 10 == 1);
    }
}
