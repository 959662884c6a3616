package org.ghostfit.model;

/** What is minimised, once the capacities, the rules and the balance hold. */
public enum Objective {
    MAKESPAN("makespan", "makespan"),
    PEAK("peakMemory", "peak memory"),
    TOTAL("totalMemory", "total memory"),
    CUT("cutWeight", "cut"),
    MOVES("movedCells", "number of moved cells");

    private final String key;
    private final String words;

    Objective(String key, String words) {
        this.key = key;
        this.words = words;
    }

    /** Where the user names none. */
    public static Objective defaultFor(Parts parts) {
        return parts.constrained() ? MAKESPAN : PEAK;
    }

    /** In the report. */
    public String key() {
        return key;
    }

    public String words() {
        return words;
    }

    /** Whether less memory is better even where everything fits. */
    public boolean savesMemory() {
        return this != CUT && this != MOVES;
    }
}
