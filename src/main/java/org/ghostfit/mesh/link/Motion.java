package org.ghostfit.mesh.link;

/** A rigid motion: a shift, and then a turn about an axis. */
public final class Motion {
    public static final Motion NONE = shift(new double[3]);

    private final Vector shift;
    private final Vector center;
    private final Vector axis;
    private final double sine;
    private final double cosine;

    private Motion(Vector shift, Vector center, Vector axis, double radians) {
        this.shift = shift;
        this.center = center;
        this.axis = axis.unit();
        sine = StrictMath.sin(radians);
        cosine = StrictMath.cos(radians);
    }

    public static Motion shift(double[] by) {
        return new Motion(Vector.at(by, 0), Vector.ZERO, Vector.ZERO, 0);
    }

    /** The same shift, and then this turn by the right-hand rule. An axis without a direction turns nothing. */
    public Motion thenTurn(double[] about, double[] direction, double radians) {
        return new Motion(shift, Vector.at(about, 0), Vector.at(direction, 0), radians);
    }

    public double[] apply(double x, double y, double z) {
        Vector moved = apply(new Vector(x, y, z));
        return new double[] {moved.x(), moved.y(), moved.z()};
    }

    Vector apply(Vector point) {
        Vector shifted = point.plus(shift);
        if (axis.length() == 0) {
            return shifted;
        }
        Vector arm = shifted.minus(center).across(axis);
        return shifted.plus(arm.times(cosine - 1)).plus(axis.cross(arm).times(sine));
    }
}
