package org.ghostfit.read.graph;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.TextInput;

/** METIS's {@code -tpwgts} file: lines {@code from[-to][:constraint[-constraint]] = share}, the share of each part. */
public final class TargetWeights {
    /** As in METIS, text may follow the share. */
    private static final Pattern LINE = Pattern.compile("[+]?(\\d{1,9})(?: ?- ?(\\d{1,9}))?"
            + "(?: ?: ?(\\d{1,9})(?: ?- ?(\\d{1,9}))?)? ?= ?([-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?).*");

    private TargetWeights() {}

    private static final double UNLISTED = -1;

    /** By constraint, each part's share. As in METIS, unlisted parts share the rest, and a whole list is scaled to 1. */
    public static double[][] read(Path file, int constraints, int parts, Consumer<String> warn) {
        double[][] shares = new double[constraints][parts];
        for (double[] share : shares) {
            Arrays.fill(share, UNLISTED);
        }
        try (TextInput in = new TextInput(file)) {
            while (in.more()) {
                long number = in.line();
                String text = in.restOfLine().replaceAll("\\s+", " ");
                if (!text.startsWith("%") && !text.startsWith("#")) {
                    readLine(text, cause -> in.errorAt(number, cause), shares)
                            .ifPresent(cause -> warn.accept(file + ", line " + number + ": " + cause));
                }
            }
        }
        if (Arrays.stream(shares).flatMapToDouble(Arrays::stream).allMatch(value -> value == UNLISTED)) {
            warn.accept(file + ": it gives no share, so the parts get equal shares");
        }
        for (double[] share : shares) {
            complete(share, file);
        }
        return shares;
    }

    private static void complete(double[] share, Path file) {
        double listed = Arrays.stream(share).filter(value -> value > 0).sum();
        long unlisted = Arrays.stream(share).filter(value -> value == UNLISTED).count();
        if (unlisted == 0 && listed == 0) {
            throw GhostfitException.badInput(file + ": all shares are 0, so no part can take a vertex");
        }
        if (unlisted > 0 && listed > 1 - 1e-9) {
            throw GhostfitException.badInput(file + ": the shares add up to 1 or more, which leaves nothing for the "
                    + unlisted + " other parts");
        }
        Arrays.setAll(
                share,
                part -> unlisted == 0
                        ? share[part] / listed
                        : share[part] != UNLISTED ? share[part] : (1 - listed) / (double) unlisted);
    }

    /** Returns a warning, if the line sets less than it seems to. */
    private static Optional<String> readLine(
            String text, Function<String, GhostfitException> error, double[][] shares) {
        Matcher line = LINE.matcher(text);
        if (!line.matches()) {
            throw error.apply("expected a line such as '2 = 0.5' or '0-1 = 0.1', but found " + TextInput.quoted(text));
        }
        int from = number(line, 1, 0);
        int to = number(line, 2, from);
        if (Math.max(from, to) >= shares[0].length) {
            throw error.apply(
                    "the part is " + Math.max(from, to) + ", but must be from 0 to " + (shares[0].length - 1));
        }
        double value = Double.parseDouble(line.group(5).replace(',', '.'));
        if (!(value >= 0 && value <= 1)) {
            throw error.apply("the share is " + line.group(5) + ", but must be from 0 to 1");
        }
        int first = number(line, 3, 0);
        int last = number(line, 4, number(line, 3, shares.length - 1));
        if (from > to || first > last) {
            return Optional.of("a range that runs backwards is empty");
        }
        for (int constraint = first; constraint <= Math.min(last, shares.length - 1); constraint++) {
            Arrays.fill(shares[constraint], from, to + 1, value);
        }
        return last < shares.length ? Optional.empty() : Optional.of("the input has no constraint " + last);
    }

    private static int number(Matcher line, int group, int otherwise) {
        return line.group(group) == null ? otherwise : Integer.parseInt(line.group(group));
    }
}
