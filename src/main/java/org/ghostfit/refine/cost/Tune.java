package org.ghostfit.refine.cost;

public final class Tune {
    public static double d(String name, double fallback) {
        String v = System.getProperty(name);
        return v == null ? fallback : Double.parseDouble(v);
    }
}
