package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.model.Weights;
import org.ghostfit.text.TextInput;

/** Collects decimal weights, and turns them into whole multiples of a power of ten. */
public final class ColumnBuilder {
    private static final MathContext LONG_DIGITS = new MathContext(18, RoundingMode.CEILING);
    /** Decimals beyond this total are rounded, which leaves room to multiply by speeds. */
    private static final double MOST_DECIMAL_TOTAL = 1e15;

    private static final int MOST_DECIMALS = 60;
    private static final int LONGEST_TEXT = 100;

    private final String name;
    private final LongArrayList digits = new LongArrayList();
    /** Of each weight up to the last that has any. */
    private final IntArrayList decimals = new IntArrayList();

    private int mostDecimals;
    private double total;

    public ColumnBuilder(String name) {
        this.name = name;
    }

    /** Reads the next word of a line. */
    public void read(TextInput in) {
        in.requireOnLine(name);
        long whole = in.digits();
        if (whole >= 0) {
            digits.add(whole);
            total += (double) whole;
            return;
        }
        String word = in.word(name);
        try {
            add(word);
        } catch (NumberFormatException e) {
            throw in.error(String.valueOf(e.getMessage()));
        }
    }

    /**
     * Takes a weight as it is written.
     *
     * @throws NumberFormatException with the cause in words, for the caller to put a place to
     */
    public void add(String text) {
        BigDecimal value = parse(text);
        if (value.signum() < 0) {
            throw new NumberFormatException(name + " is " + text + ", but cannot be negative");
        }
        if (value.compareTo(BigDecimal.valueOf(Weights.MOST_TOTAL)) > 0 || value.scale() > 1000) {
            throw new NumberFormatException(name + " " + text + " is out of range; use another unit");
        }
        if (value.scale() > 0) {
            value = value.setScale(Math.min(value.scale(), MOST_DECIMALS), RoundingMode.CEILING)
                    .round(LONG_DIGITS);
        }
        int places = Math.max(0, value.scale());
        if (places > 0) {
            decimals.size(digits.size());
            decimals.add(places);
            mostDecimals = Math.max(mostDecimals, places);
        }
        digits.add(value.movePointRight(places).longValueExact());
        total += value.doubleValue();
    }

    /** Takes a double as the shortest decimal that it stands for. */
    public void add(double value) {
        if (value >= 0 && value <= MOST_DECIMAL_TOTAL && value == Math.rint(value)) {
            digits.add((long) value);
            total += value;
        } else if (Double.isFinite(value)) {
            add(Double.toString(value));
        } else {
            throw new NumberFormatException(name + " is missing or not a number");
        }
    }

    private BigDecimal parse(String text) {
        try {
            if (text.length() <= LONGEST_TEXT) {
                return new BigDecimal(text).stripTrailingZeros();
            }
        } catch (NumberFormatException | ArithmeticException e) {
            // Worded below.
        }
        throw new NumberFormatException(
                text.isEmpty() ? name + " is missing" : name + " " + TextInput.quoted(text) + " is not a number");
    }

    public Optional<WeightColumn> buildIfAny(Path file, Consumer<String> warn) {
        return digits.isEmpty() ? Optional.empty() : Optional.of(build(file, warn));
    }

    public WeightColumn build(Path file, Consumer<String> warn) {
        return build(List.of(this), file, warn).get(0);
    }

    /** Columns that are compared with each other share a unit. Rounding is upward, so what fits still fits. */
    public static List<WeightColumn> build(List<ColumnBuilder> columns, Path file, Consumer<String> warn) {
        int wanted =
                columns.stream().mapToInt(column -> column.mostDecimals).max().orElse(0);
        double total =
                columns.stream().mapToDouble(column -> column.total).max().orElse(0);
        int places = wanted;
        while (places > 0 && total * StrictMath.pow(10, places) > MOST_DECIMAL_TOTAL) {
            places--;
        }
        if (places < wanted) {
            warn.accept(file + ": " + columns.get(0).name + " is rounded up to " + places
                    + " decimals, so that sums stay exact; all results are for the rounded weights");
        }
        int kept = places;
        return columns.stream().map(column -> column.scaled(kept, file)).toList();
    }

    private WeightColumn scaled(int places, Path file) {
        long[] values = digits.toLongArray();
        for (int i = 0; i < values.length && (places > 0 || i < decimals.size()); i++) {
            int has = i < decimals.size() ? decimals.getInt(i) : 0;
            if (has != places) {
                values[i] = BigDecimal.valueOf(values[i], has)
                        .setScale(places, RoundingMode.CEILING)
                        .unscaledValue()
                        .longValueExact();
            }
        }
        if (ExactMath.sum(values) > Weights.MOST_TOTAL) {
            throw GhostfitException.badInput(file + ": " + name + " adds up to more than 2^60; use a larger unit");
        }
        return new WeightColumn(values, BigDecimal.ONE.movePointLeft(places));
    }
}
