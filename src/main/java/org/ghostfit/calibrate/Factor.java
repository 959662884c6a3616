package org.ghostfit.calibrate;

import java.util.Locale;

/** The four terms of a part's memory. */
public enum Factor {
    BASE,
    CELL,
    NODE,
    FACE;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** In JSON. */
    public String key() {
        return word() + "Memory";
    }

    public String option() {
        return "--" + word() + "-memory";
    }
}
