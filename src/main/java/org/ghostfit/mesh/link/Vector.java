package org.ghostfit.mesh.link;

/** A point or a direction in space. */
record Vector(double x, double y, double z) {
    static final Vector ZERO = new Vector(0, 0, 0);

    private static final double USUAL_SHARE = 1e-4;
    private static final double MOST_SHARE = 1e-2;

    static Vector at(double[] points, int index) {
        return new Vector(points[3 * index], points[3 * index + 1], points[3 * index + 2]);
    }

    void putAt(double[] points, int index) {
        points[3 * index] = x;
        points[3 * index + 1] = y;
        points[3 * index + 2] = z;
    }

    Vector plus(Vector other) {
        return new Vector(x + other.x, y + other.y, z + other.z);
    }

    Vector minus(Vector other) {
        return new Vector(x - other.x, y - other.y, z - other.z);
    }

    Vector times(double factor) {
        return new Vector(x * factor, y * factor, z * factor);
    }

    double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    Vector cross(Vector other) {
        return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double length() {
        return Math.sqrt(dot(this));
    }

    double distanceTo(Vector other) {
        return minus(other).length();
    }

    /** Zero stays zero. */
    Vector unit() {
        double length = length();
        return length > 0 ? times(1 / length) : this;
    }

    /** What is left without the share along a unit vector. */
    Vector across(Vector unit) {
        return minus(unit.times(dot(unit)));
    }

    /**
     * How far apart two points here may be and still be at one place, among cells of a size. Files often hold floats,
     * whose rounding grows away from the origin; but the tolerance always stays far below the size.
     */
    double tolerance(double size) {
        return Math.min(MOST_SHARE * size, USUAL_SHARE * size + 2 * Math.ulp((float) length()));
    }
}
