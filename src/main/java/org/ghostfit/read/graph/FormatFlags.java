package org.ghostfit.read.graph;

import org.ghostfit.text.TextInput;

/** The three digits, right-aligned, by which METIS and Scotch headers say what a vertex's line holds. */
record FormatFlags(boolean first, boolean second, boolean third) {
    /** Only a 1 means yes. */
    static FormatFlags of(int digits) {
        return new FormatFlags(digits / 100 == 1, digits / 10 % 10 == 1, digits % 10 == 1);
    }

    static FormatFlags checked(int digits, String what, TextInput in) {
        if (digits % 10 > 1 || digits / 10 % 10 > 1) {
            throw in.error(what + " is " + digits + ", but each of its digits must be 0 or 1");
        }
        return of(digits);
    }
}
