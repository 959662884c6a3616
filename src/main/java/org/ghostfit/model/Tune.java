package org.ghostfit.model;

public final class Tune {
    private Tune() {}

    public static double d(String name, double value) {
        String s = System.getProperty(name);
        return s == null ? value : Double.parseDouble(s);
    }
}
