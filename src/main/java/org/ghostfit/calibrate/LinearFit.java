package org.ghostfit.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Some of the factors, fitted by least squares of the relative errors.
 *
 * @param values in bytes, one for each of the factors, all above 0
 * @param squares the sum of the squared errors
 * @param worst the largest error
 */
record LinearFit(List<Factor> factors, double[] values, double squares, double worst) {
    /** A column of which less than this share is new depends on the earlier ones. */
    private static final double INDEPENDENT = 1e-9;

    /** Empty if one of the factors depends on the others or would not be positive. A smaller set then does as well. */
    static Optional<LinearFit> of(List<Measurement> measured, List<Factor> factors) {
        // Gram and Schmidt's QR, with the target as a last column: the counts are too nearly proportional to be
        // squared.
        int size = factors.size();
        double[][] column = new double[size + 1][];
        for (int i = 0; i < size; i++) {
            Factor factor = factors.get(i);
            column[i] = measured.stream().mapToDouble(one -> one.share(factor)).toArray();
        }
        column[size] = measured.stream().mapToDouble(one -> 1).toArray();
        double[] whole = Arrays.stream(column).mapToDouble(one -> dot(one, one)).toArray();
        double[][] along = new double[size][size + 1];
        for (int i = 0; i < size; i++) {
            double square = dot(column[i], column[i]);
            if (square <= INDEPENDENT * INDEPENDENT * whole[i]) {
                return Optional.empty();
            }
            for (int later = i + 1; later <= size; later++) {
                along[i][later] = dot(column[i], column[later]) / square;
                for (int row = 0; row < measured.size(); row++) {
                    column[later][row] -= along[i][later] * column[i][row];
                }
            }
        }
        double[] values = new double[size];
        for (int i = size - 1; i >= 0; i--) {
            values[i] = along[i][size];
            for (int later = i + 1; later < size; later++) {
                values[i] -= along[i][later] * values[later];
            }
        }
        double[] errors = column[size];
        double worst = Arrays.stream(errors).map(Math::abs).max().orElseThrow();
        return Arrays.stream(values).allMatch(value -> value > 0)
                ? Optional.of(new LinearFit(factors, values, dot(errors, errors), worst))
                : Optional.empty();
    }

    int size() {
        return factors.size();
    }

    boolean uses(Factor factor) {
        return factors.contains(factor);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
