package org.ghostfit.read;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.text.SideFile;
import org.ghostfit.text.SideFile.Row;
import org.ghostfit.text.TextInput;

/**
 * The peak memory of each process of a run: a size on each line, in the order of the parts. Processes end in any order,
 * so each line may instead begin with its part's number.
 */
public final class MeasuredFile {
    private static final Pattern NUMBERED = Pattern.compile("(\\d{1,9})(?:[.]0)?( ?[,;:|] ?| )(\\.?\\d.*)");
    private static final Pattern OUTER_SEPARATORS = Pattern.compile("^[ ,;|]+|[ ,;|]+$");
    private static final String SIZE_WANTED = "expected a size such as 104857600, 102400KiB or 1.5GB";

    /** Hardly a solver is smaller, whereas this many KiB are 16 GiB. */
    private static final BigDecimal SMALLEST_PROCESS = BigDecimal.valueOf(16 << 20);

    private final SideFile in;
    private final Function<String, Optional<BigDecimal>> parser;
    private final List<Row> lines = new ArrayList<>();

    private MeasuredFile(SideFile in, Function<String, Optional<BigDecimal>> parser) {
        this.in = in;
        this.parser = parser;
    }

    /**
     * The bytes of each part, all above 0.
     *
     * @param parser reads a size as options give it
     */
    public static List<BigDecimal> read(
            Path file, int parts, Function<String, Optional<BigDecimal>> parser, Consumer<String> warn) {
        try (SideFile in = SideFile.open(file, parts, warn)) {
            MeasuredFile measured = new MeasuredFile(in, parser);
            measured.readLines(parts);
            int count = measured.lines.size();
            if (count != parts) {
                throw in.fileError("it has " + (count > parts ? "more than " + parts : count)
                        + " sizes, but the partition has " + parts
                        + " parts; give a line for each part, which begins with a digit");
            }
            List<BigDecimal> bytes = measured.sizes();
            measured.doubt(bytes).ifPresent(in::warn);
            return bytes;
        }
    }

    private void readLines(int parts) {
        // A title cannot hide a size, since the sizes are counted.
        in.skipTitles(row -> !plain(row).matches("\\p{L}.*"));
        for (Row row = in.next(); row != null && lines.size() <= parts; row = in.next()) {
            lines.add(new Row(row.line(), plain(row)));
        }
    }

    private static String plain(Row row) {
        String text = row.text().replace("\"", "").replaceAll("[\\h\\s]+", " ");
        return OUTER_SEPARATORS.matcher(text).replaceAll("");
    }

    private List<BigDecimal> sizes() {
        if (!isNumbered()) {
            return lines.stream().map(line -> size(line, line.text())).toList();
        }
        BigDecimal[] bytes = new BigDecimal[lines.size()];
        for (Row line : lines) {
            Matcher match = NUMBERED.matcher(line.text());
            if (!match.matches()) {
                throw in.error(line, "expected a part's number and a size, as on the other lines");
            }
            int part = Integer.parseInt(match.group(1));
            if (part >= bytes.length || bytes[part] != null) {
                throw in.error(
                        line,
                        "part " + part
                                + (part < bytes.length
                                        ? " is given twice"
                                        : " is too high for " + bytes.length + " lines")
                                + "; the part comes first, counted from 0, and sizes take no thousands separator or decimal comma");
            }
            bytes[part] = size(line, match.group(3));
        }
        return Arrays.asList(bytes);
    }

    /** In so few lines, 0,9GB and 1,2GB would pass for parts 0 and 1. */
    private boolean isNumbered() {
        Matcher match = NUMBERED.matcher(lines.isEmpty() ? "" : lines.get(0).text());
        return match.matches()
                && (in.isTitled() || lines.size() > 2 || !match.group(2).equals(","));
    }

    private BigDecimal size(Row line, String text) {
        String hint =
                text.matches(".*\\d[,.' ]\\d.*") ? "; write it with a decimal point and no thousands separator" : "";
        BigDecimal bytes = parser.apply(text)
                .orElseThrow(() -> in.error(line, SIZE_WANTED + ", but found " + TextInput.quoted(text) + hint));
        if (bytes.compareTo(BigDecimal.ONE) < 0 || bytes.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
            throw in.error(line, "no process has a peak memory of " + TextInput.quoted(text));
        }
        return bytes;
    }

    private Optional<String> doubt(List<BigDecimal> bytes) {
        if (lines.stream().anyMatch(line -> line.text().endsWith("kB"))) {
            return Optional.of("kB is read as 1,000 bytes; Linux means 1,024 by it, which is KiB here");
        }
        boolean bare =
                lines.stream().map(Row::text).anyMatch(text -> !Character.isLetter(text.charAt(text.length() - 1)));
        return bare && bytes.stream().anyMatch(size -> size.compareTo(SMALLEST_PROCESS) < 0)
                ? Optional.of("a size without a unit is read as bytes; if it is from time, ps or getrusage, add KiB")
                : Optional.empty();
    }
}
