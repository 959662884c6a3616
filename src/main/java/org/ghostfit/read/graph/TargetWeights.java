package org.ghostfit.read.graph;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.TextInput;

/** METIS's {@code -tpwgts} file: lines {@code from[-to][:constraint[-constraint]] = share}, the share of each part. */
public final class TargetWeights {
    private static final Pattern LINE = Pattern.compile("(\\d{1,9})(?: ?- ?(\\d{1,9}))?"
            + "(?: ?: ?(\\d{1,9})(?: ?- ?(\\d{1,9}))?)? ?= ?([-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?)");
    private static final int LONGEST_LINE = 200;

    private TargetWeights() {}

    /** Each part's share of the time. As in METIS, unlisted parts share the rest, and a whole list is scaled to 1. */
    public static double[] read(Path file, int parts, Consumer<String> warn) {
        double[] share = new double[parts];
        try (TextInput in = new TextInput(file)) {
            while (in.more()) {
                if (in.peek() != '%' && in.peek() != '#') {
                    readLine(in, share, warn);
                }
                in.nextLine();
            }
        }
        double listed = Arrays.stream(share).sum();
        long unlisted = Arrays.stream(share).filter(value -> value == 0).count();
        if (unlisted > 0 && listed > 1 - 1e-9) {
            throw GhostfitException.badInput(file + ": the shares add up to 1 or more, which leaves nothing for the "
                    + unlisted + " other parts");
        }
        if (unlisted == parts) {
            warn.accept(file + ": it gives no share of the first weight, so the parts get equal shares");
        }
        Arrays.setAll(
                share,
                part -> unlisted == 0
                        ? share[part] / listed
                        : share[part] > 0 ? share[part] : (1 - listed) / (double) unlisted);
        return share;
    }

    private static void readLine(TextInput in, double[] share, Consumer<String> warn) {
        StringBuilder text = new StringBuilder(in.word("a part"));
        while (in.moreOnLine() && text.length() < LONGEST_LINE) {
            text.append(' ').append(in.word("a share"));
        }
        Matcher line = LINE.matcher(text);
        if (text.length() >= LONGEST_LINE || !line.matches()) {
            throw in.error(
                    "expected a line such as '2 = 0.5' or '0-1 = 0.1', but found " + TextInput.quoted(text.toString()));
        }
        int from = in.checked(Long.parseLong(line.group(1)), "the part", 0, share.length - 1);
        int to = line.group(2) == null
                ? from
                : in.checked(Long.parseLong(line.group(2)), "the last part", from, share.length - 1);
        double value = Double.parseDouble(line.group(5).replace(',', '.'));
        if (!(value > 0 && value < 1)) {
            throw in.error("the share is " + line.group(5) + ", but must be above 0 and below 1");
        }
        int firstConstraint = line.group(3) == null ? 0 : Integer.parseInt(line.group(3));
        if (firstConstraint > 0 || (line.group(4) != null && Integer.parseInt(line.group(4)) > 0)) {
            warn.accept(
                    in.file() + ": only the shares of constraint 0, the time, count; limit the memory with --memory");
        }
        if (firstConstraint == 0) {
            Arrays.fill(share, from, to + 1, value);
        }
    }
}
