package org.ghostfit.read.nastran;

import java.util.Optional;

/**
 * An origin and three axes, in the basic system.
 *
 * @param kind R for x, y, z; C for radius, angle, z; S for radius, angle from z, angle about z. Angles are in degrees.
 */
record CoordinateSystem(char kind, double[] origin, double[] x, double[] y, double[] z) {
    /** Empty if the three points lie on a line. */
    static Optional<CoordinateSystem> through(char kind, double[] origin, double[] onZ, double[] inXz) {
        double[] z = unit(minus(onZ, origin));
        double[] y = unit(cross(z, minus(inXz, origin)));
        return Double.isFinite(y[0] + y[1] + y[2])
                ? Optional.of(new CoordinateSystem(kind, origin, cross(y, z), y, z))
                : Optional.empty();
    }

    double[] toBasic(double[] local) {
        double[] along =
                switch (kind) {
                    case 'C' -> turned(local[0], local[1], local[2]);
                    case 'S' -> {
                        double[] fromZ = turned(local[0], local[1], 0);
                        yield turned(fromZ[1], local[2], fromZ[0]);
                    }
                    default -> local;
                };
        double[] basic = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            basic[axis] = origin[axis] + along[0] * x[axis] + along[1] * y[axis] + along[2] * z[axis];
        }
        return basic;
    }

    private static double[] turned(double radius, double degrees, double height) {
        double angle = StrictMath.toRadians(degrees);
        return new double[] {radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), height};
    }

    private static double[] minus(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    private static double[] unit(double[] a) {
        double length = Math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2]);
        return new double[] {a[0] / length, a[1] / length, a[2] / length};
    }
}
