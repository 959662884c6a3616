package org.ghostfit.cli.option;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.text.TextInput;

/**
 * What {@code calibrate -o} writes and {@code --model} reads: after a line with the format, a key and a value on each line.
 *
 * @param options the factors, and those that say what is stored; the value of a switch is empty
 * @param worstError of the fit, as a share
 * @param onlyNear the size of the measured processes, if all had about that one; the fit then holds for no other
 * @param weighted whether the cells had memory weights, of which the cell factor prices one unit
 */
public record ModelFile(
        Map<Flag, String> options, BigDecimal worstError, Optional<BigDecimal> onlyNear, boolean weighted) {
    /** The options that a model may hold, in the order in which they are written. */
    public static final List<Flag> OPTIONS = List.of(
            Flag.SOLVER,
            Flag.NEIGHBORS,
            Flag.DEPTH,
            Flag.CELLS,
            Flag.NO_LINKS,
            Flag.MERGE_POINTS,
            Flag.MATRIX_VALUES,
            Flag.MEMORY_FIELD,
            Flag.BASE_MEMORY,
            Flag.CELL_MEMORY,
            Flag.NODE_MEMORY,
            Flag.FACE_MEMORY);

    private static final String TITLE = "ghostfit-model";
    private static final String FORMAT = "1";
    private static final String WORST_ERROR = "worst-error";
    private static final String ONLY_NEAR = "only-near";
    private static final String WEIGHTED = "weighted";

    /** It tells a whole file from one that was cut short, whose last factor would have lost digits. */
    private static final String END = "end";

    public static ModelFile read(Path file) {
        try (TextInput in = new TextInput(file)) {
            if (!in.skipComments('#') || !in.word("a model").equalsIgnoreCase(TITLE)) {
                throw in.fileError("it does not begin with " + TITLE + ", as the files of calibrate -o do");
            }
            String format = value(in);
            if (!format.equals(FORMAT)) {
                throw in.fileError("its format is " + TextInput.quoted(format) + ", but this ghostfit reads " + FORMAT);
            }
            Map<String, String> values = entries(in);
            Map<Flag, String> options = new EnumMap<>(Flag.class);
            OPTIONS.forEach(flag ->
                    Optional.ofNullable(values.get(flag.longName())).ifPresent(value -> options.put(flag, value)));
            return new ModelFile(
                    options,
                    Quantities.number(values.getOrDefault(WORST_ERROR, "0")).orElseThrow(),
                    Optional.ofNullable(values.get(ONLY_NEAR)).flatMap(Quantities::size),
                    values.containsKey(WEIGHTED));
        }
    }

    private static Map<String, String> entries(TextInput in) {
        Map<String, String> values = new HashMap<>();
        while (in.skipComments('#')) {
            long line = in.line();
            String key = in.word("a key").toLowerCase(Locale.ROOT);
            String value = value(in);
            if (key.equals(END)) {
                if (in.skipComments('#')) {
                    throw in.error("nothing may follow the line '" + END + "'");
                }
                return values;
            }
            Optional<String> fault = values.put(key, value) != null ? Optional.of("is given twice") : fault(key, value);
            if (fault.isPresent()) {
                throw in.errorAt(line, TextInput.quoted((key + " " + value).strip()) + " " + fault.get());
            }
        }
        throw in.fileError("it is cut short: the last line must be '" + END + "'");
    }

    private static String value(TextInput in) {
        return in.restOfLine().replaceFirst("(^|\\s)#.*", "").strip();
    }

    private static Optional<String> fault(String key, String value) {
        return switch (key) {
            case "solver" ->
                unless(value.matches("(?i)" + NamedSolver.words().replace(", ", "|")), "one of " + NamedSolver.words());
            case "neighbors" -> unless(value.matches("(?i)face|node"), "face or node");
            case "cells" -> unless(value.matches("(?i)top|all"), "top or all");
            case "depth" -> unless(value.matches("\\d{1,3}|1000"), "a whole number from 0 to 1000");
            case "memory-field" -> unless(!value.isEmpty(), "a name");
            case "no-links", "merge-points", "matrix-values", WEIGHTED -> unless(value.isEmpty(), "no value");
            case "base-memory", "cell-memory", "node-memory", "face-memory", ONLY_NEAR ->
                unless(Quantities.size(value).isPresent(), "a size such as 831 or 64M");
            case WORST_ERROR -> unless(Quantities.number(value).isPresent(), "a number");
            default -> Optional.of("is no entry of a model");
        };
    }

    private static Optional<String> unless(boolean good, String wanted) {
        return good ? Optional.empty() : Optional.of("is wrong: the key takes " + wanted);
    }

    /** Whether a file may be replaced by a model without loss. */
    public static boolean mayReplace(Path file) {
        if (!Files.isRegularFile(file)) {
            return !Files.exists(file);
        }
        try (TextInput in = new TextInput(file)) {
            return !in.more() || (in.skipComments('#') && in.startsWith(TITLE));
        }
    }

    public void writeTo(OutputStream out) throws IOException {
        List<String> lines = new ArrayList<>(List.of(TITLE + " " + FORMAT, "# Sizes are in bytes."));
        options.forEach((flag, value) -> lines.add((flag.longName() + " " + value).strip()));
        if (weighted) {
            lines.add(WEIGHTED);
        }
        lines.add(WORST_ERROR + " " + worstError.stripTrailingZeros().toPlainString());
        onlyNear.ifPresent(size -> lines.add(ONLY_NEAR + " " + size.toPlainString()));
        lines.add(END + "\n");
        out.write(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
    }
}
