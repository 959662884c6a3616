package org.ghostfit.text;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns decimal text into numbers. */
public final class Decimals {
    private static final long MOST_MANTISSA = 100_000_000_000_000_000L;
    private static final double[] POWERS = new double[64];
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++[.]?\\d*+|[.]\\d++)([eEdD][+-]?\\d++)?");

    private static final Pattern FORTRAN =
            Pattern.compile("(?i)([+-]?(?:\\d++[.]?\\d*+|[.]\\d++))(?:[ED]?([+-]\\d++)|[ED](\\d++))?");

    static {
        Arrays.setAll(POWERS, power -> StrictMath.pow(10, power));
    }

    private Decimals() {}

    /**
     * The value of {@code text[from .. to)} to some 15 digits, or NaN if it is spelled in an unusual way. That is
     * plenty for a coordinate, and spares the string and the exact rounding that make up most of the JDK's cost.
     */
    static double roughly(byte[] text, int from, int to) {
        int first = text[from] == '-' ? from + 1 : from;
        int point = -1;
        int exponent = 0;
        long mantissa = 0;
        int i = first;
        for (; i < to; i++) {
            int digit = text[i] - '0';
            if (digit >= 0 && digit <= 9) {
                if (mantissa < MOST_MANTISSA) {
                    mantissa = mantissa * 10 + digit;
                } else {
                    exponent++;
                }
            } else if (text[i] == '.' && point < 0) {
                point = i;
            } else {
                break;
            }
        }
        exponent += (point < 0 ? 0 : point + 1 - i) + (i < to ? exponent(text, i, to) : 0);
        if (i - first == (point < 0 ? 0 : 1) || Math.abs(exponent) >= POWERS.length) {
            return Double.NaN;
        }
        double size = exponent < 0 ? mantissa / POWERS[-exponent] : mantissa * POWERS[exponent];
        return first > from ? -size : size;
    }

    /** Far beyond the table of powers, unless the text is an exponent of one to three digits. */
    private static int exponent(byte[] text, int from, int to) {
        int first = from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
        boolean plain = (text[from] == 'e' || text[from] == 'E') && first < to && to - first <= 3;
        int size = 0;
        for (int i = first; plain && i < to; i++) {
            plain = text[i] >= '0' && text[i] <= '9';
            size = size * 10 + text[i] - '0';
        }
        return !plain ? Integer.MAX_VALUE / 2 : text[from + 1] == '-' ? -size : size;
    }

    /** A field of a deck, in which the letter of an exponent may be left out, as in {@code 1.5-3}. */
    public static OptionalDouble fortran(String text) {
        Matcher real = FORTRAN.matcher(text);
        if (!real.matches()) {
            return OptionalDouble.empty();
        }
        String exponent = real.group(2) != null ? real.group(2) : real.group(3);
        return OptionalDouble.of(Double.parseDouble(exponent == null ? real.group(1) : real.group(1) + "e" + exponent));
    }

    /** Reads the next word, as C or Fortran print a number, to the nearest double. */
    public static double exactly(String what, TextInput in) {
        long whole = in.more() ? in.digits() : -1;
        if (whole >= 0) {
            return (double) whole;
        }
        String word = in.word(what);
        if (PLAIN.matcher(word).matches()) {
            return Double.parseDouble(word.replace('d', 'e').replace('D', 'e'));
        }
        if (word.matches("(?i)[+-]?(nan|inf|infinity)")) {
            return Double.NaN;
        }
        throw in.error("expected " + what + ", a number, but found " + TextInput.quoted(word)
                + (word.matches("-?\\d+,\\d[\\deE+-]*") ? "; this format needs a decimal point" : ""));
    }
}
