package org.ghostfit.cli.option;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;

/** Numbers, sizes and per-part lists, as options give them. */
public final class Quantities {
    private static final String NUMBER = "(?:\\d{1,30}(?:[.]\\d{0,30})?|[.]\\d{1,30})(?:[eE][-+]?\\d{1,2})?";
    private static final Pattern SIZE =
            Pattern.compile("(" + NUMBER + ") ?(?:([KMGT])(iB|i|B)?|B)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern RUN = Pattern.compile("(\\d{1,9})[xX](.+)");

    private Quantities() {}

    /** A decimal that is not negative. */
    public static Optional<BigDecimal> number(String text) {
        return text.strip().matches(NUMBER) ? Optional.of(new BigDecimal(text.strip())) : Optional.empty();
    }

    /** A positive number, in bytes if it has a unit. */
    public static BigDecimal size(Flag flag, String text) {
        return size(text)
                .filter(value -> value.signum() > 0)
                .orElseThrow(
                        () -> Arguments.wrong(flag, text, "a positive number, or a size such as 2G, 800MB or 1.5GiB"));
    }

    /** The same, or 0. */
    public static BigDecimal sizeOrZero(Flag flag, String text) {
        return size(text)
                .orElseThrow(() ->
                        Arguments.wrong(flag, text, "0, a positive number, or a size such as 2G, 800MB or 1.5GiB"));
    }

    /** A number that is not negative, in bytes if it has a unit. */
    public static Optional<BigDecimal> size(String text) {
        Matcher match = SIZE.matcher(text.strip());
        return match.matches() ? Optional.of(inBytes(match)) : Optional.empty();
    }

    /** Whether a size, or one in a list of them, has a unit. */
    public static boolean hasUnit(String sizes) {
        return sizes.toUpperCase(Locale.ROOT).matches(".*[KMGTB].*");
    }

    /** {@code 2G} is a power of 1024, as for sbatch and java; only {@code 2GB} is one of 1000. */
    private static BigDecimal inBytes(Matcher match) {
        BigDecimal value = new BigDecimal(match.group(1));
        if (match.group(2) == null) {
            return value;
        }
        int power = "KMGT".indexOf(match.group(2).toUpperCase(Locale.ROOT)) + 1;
        return value.multiply(BigDecimal.valueOf("B".equalsIgnoreCase(match.group(3)) ? 1000 : 1024)
                .pow(power));
    }

    /** The number of values in a list such as {@code 16x1800,4200}. */
    public static long length(String list) {
        long length = 0;
        for (String item : list.split(",", -1)) {
            Matcher run = RUN.matcher(item.strip());
            length += run.matches() ? Long.parseLong(run.group(1)) : 1;
        }
        return length;
    }

    /** A value for each part, from one for all or a list of them. */
    public static List<String> perPart(Flag flag, String list, int parts) {
        return each(flag, list, parts, "parts");
    }

    /** The same for so many parts or hosts. */
    public static List<String> each(Flag flag, String list, int parts, String what) {
        if (!list.contains(",") && !RUN.matcher(list.strip()).matches()) {
            return Collections.nCopies(parts, list.strip());
        }
        if (length(list) != parts) {
            throw GhostfitException.badInput(
                    flag.shown() + " gives " + length(list) + " values, but there are " + parts + " " + what);
        }
        List<String> values = new ArrayList<>();
        for (String item : list.split(",", -1)) {
            Matcher run = RUN.matcher(item.strip());
            values.addAll(
                    run.matches()
                            ? Collections.nCopies(Integer.parseInt(run.group(1)), run.group(2))
                            : List.of(item.strip()));
        }
        return values;
    }
}
