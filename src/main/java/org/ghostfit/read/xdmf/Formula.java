package org.ghostfit.read.xdmf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.TextInput;

/**
 * The arithmetic of a function item, on whole arrays: XDMF 2's {@code JOIN($0, 2 * $1)}, and XDMF 3's {@code A # B},
 * which interlaces, and {@code A | B}, which appends. One number stands for an array of any length.
 */
final class Formula {
    private static final Pattern TOKEN =
            Pattern.compile("\\s*+([$]\\d++|(?:\\d++[.]?\\d*+|[.]\\d++)(?:[eE][+-]?\\d++)?|[A-Za-z_]\\w*+|\\S)");

    /** Bounds the depth of the parser too. */
    private static final int MOST_TOKENS = 1000;

    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.ofEntries(
            Map.entry("ABS", Math::abs),
            Map.entry("SQRT", Math::sqrt),
            Map.entry("EXP", StrictMath::exp),
            Map.entry("LOG", StrictMath::log),
            Map.entry("SIN", StrictMath::sin),
            Map.entry("COS", StrictMath::cos),
            Map.entry("TAN", StrictMath::tan),
            Map.entry("ASIN", StrictMath::asin),
            Map.entry("ACOS", StrictMath::acos),
            Map.entry("ATAN", StrictMath::atan));

    private final String text;
    private final XmlElement element;
    private final XdmfTree tree;
    private final Function<String, Optional<double[]>> variables;
    private final List<String> tokens;
    private int at;

    private Formula(String text, XmlElement element, XdmfTree tree, Function<String, Optional<double[]>> variables) {
        this.text = text;
        this.element = element;
        this.tree = tree;
        this.variables = variables;
        tokens = TOKEN.matcher(text).results().map(match -> match.group(1)).toList();
    }

    static double[] evaluate(
            String text, XmlElement element, XdmfTree tree, Function<String, Optional<double[]>> variables) {
        Formula formula = new Formula(text, element, tree, variables);
        if (formula.tokens.size() > MOST_TOKENS) {
            throw formula.error("is too long");
        }
        double[] values = formula.list(",#", ";|");
        if (formula.at < formula.tokens.size()) {
            throw formula.unexpected(formula.next());
        }
        return values;
    }

    /** Sums with one of the marks between them: those that make them take turns, or follow each other. */
    private double[] list(String turns, String follows) {
        List<double[]> runs = new ArrayList<>();
        do {
            List<double[]> columns = new ArrayList<>();
            do {
                columns.add(sum());
            } while (accept(turns));
            runs.add(interlaced(columns));
        } while (accept(follows));
        return runs.size() == 1
                ? runs.get(0)
                : made(runs.stream().flatMapToDouble(Arrays::stream).toArray());
    }

    private double[] interlaced(List<double[]> columns) {
        if (columns.size() == 1) {
            return columns.get(0);
        }
        long length = (long) columns.size() * commonLength(columns);
        tree.spend(length, element);
        double[] values = new double[(int) Math.min(length, Integer.MAX_VALUE)];
        Arrays.setAll(values, i -> valueAt(columns.get(i % columns.size()), i / columns.size()));
        return values;
    }

    private double[] sum() {
        double[] values = product();
        while (accept("+-")) {
            values = combined(values, tokens.get(at - 1).equals("+") ? Double::sum : (a, b) -> a - b, product());
        }
        return values;
    }

    private double[] product() {
        double[] values = factor();
        while (accept("*/")) {
            values = combined(values, tokens.get(at - 1).equals("*") ? (a, b) -> a * b : (a, b) -> a / b, factor());
        }
        return values;
    }

    private double[] factor() {
        String token = next();
        if (token.equals("-") || token.equals("+")) {
            return combined(new double[] {token.equals("-") ? -1 : 1}, (a, b) -> a * b, factor());
        }
        if (token.equals("(")) {
            return closed(list(",#", ";|"));
        }
        if (token.matches("[.]?\\d.*")) {
            return new double[] {Double.parseDouble(token)};
        }
        if (!accept("(")) {
            return variables.apply(token).orElseThrow(() -> unexpected(token));
        }
        if (token.equalsIgnoreCase("JOIN")) {
            // In XDMF 3 a comma appends, whereas in XDMF 2 it interlaces.
            return closed(element.is("Function") ? list("#", ",|") : list(",", ";"));
        }
        DoubleUnaryOperator function = FUNCTIONS.get(token.toUpperCase(Locale.ROOT));
        if (function == null) {
            throw unexpected(token);
        }
        return made(Arrays.stream(closed(sum())).map(function).toArray());
    }

    private double[] closed(double[] values) {
        if (!accept(")")) {
            throw unexpected(next());
        }
        return values;
    }

    private double[] combined(double[] left, DoubleBinaryOperator operator, double[] right) {
        double[] values = new double[commonLength(List.of(left, right))];
        Arrays.setAll(values, i -> operator.applyAsDouble(valueAt(left, i), valueAt(right, i)));
        return made(values);
    }

    private double[] made(double[] values) {
        tree.spend(values.length, element);
        return values;
    }

    private int commonLength(List<double[]> arrays) {
        int[] lengths = arrays.stream()
                .mapToInt(array -> array.length)
                .filter(length -> length != 1)
                .distinct()
                .toArray();
        if (lengths.length > 1) {
            throw error("has arguments that differ in length");
        }
        return lengths.length == 0 ? 1 : lengths[0];
    }

    private static double valueAt(double[] values, int index) {
        return values[values.length == 1 ? 0 : index];
    }

    private boolean accept(String marks) {
        boolean found = at < tokens.size() && tokens.get(at).length() == 1 && marks.contains(tokens.get(at));
        at += found ? 1 : 0;
        return found;
    }

    private String next() {
        if (at == tokens.size()) {
            throw error("ends early");
        }
        return tokens.get(at++);
    }

    private GhostfitException unexpected(String token) {
        return error("has " + TextInput.quoted(token) + ", which is not supported");
    }

    private GhostfitException error(String cause) {
        return element.error("the function " + TextInput.quoted(text) + " " + cause);
    }
}
