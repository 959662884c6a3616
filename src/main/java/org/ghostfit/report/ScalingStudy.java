package org.ghostfit.report;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.ghostfit.base.ExactMath;

/**
 * A scaling study, as a table. Speed-up and efficiency are against the first point with the same number of parts, which
 * has the fewest ranks and threads.
 *
 * @param device MPJ's
 */
public record ScalingStudy(List<ScalingPoint> points, String device) {
    public static final String CSV = "scale.csv";

    private static final int FORMAT = 1;

    private ScalingPoint first(ScalingPoint like) {
        return points.stream()
                .filter(point -> point.median().parts() == like.median().parts())
                .findFirst()
                .orElseThrow();
    }

    /** @param seconds of one of the point's runs */
    double speedUp(ScalingPoint point, double seconds) {
        return first(point).median().seconds() / seconds;
    }

    double idealSpeedUp(ScalingPoint point) {
        return (double) point.workers() / first(point).workers();
    }

    double efficiency(ScalingPoint point, double seconds) {
        return speedUp(point, seconds) / idealSpeedUp(point);
    }

    /** Of rank 0. */
    public String machine() {
        return points.get(0).median().peaks().machine();
    }

    /** In words, with the hosts and what a rank's memory means there. */
    public String placement() {
        int hosts =
                points.stream().mapToInt(point -> point.median().hosts()).max().orElseThrow();
        return "MPJ Express " + device + " on " + hosts + (hosts == 1 ? " host" : " hosts")
                + (device.equals("niodev")
                        ? "; each rank is a process"
                        : "; the ranks of a host are one process, and share its memory");
    }

    /** Columns may be added at the end; none may change its meaning. */
    private Map<String, Object> row(ScalingPoint point) {
        ScalingRun run = point.median();
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("format", FORMAT);
        row.put("ranks", run.ranks());
        row.put("threads", run.threads());
        row.put("aboveCores", run.aboveCores());
        row.put("status", run.status());
        row.put("seconds", rounded(run.seconds()));
        row.put("speedUp", rounded(speedUp(point, run.seconds())));
        row.put("efficiency", rounded(efficiency(point, run.seconds())));
        for (String step : List.of("expand", "exchange", "trim")) {
            row.put(step + "Seconds", rounded(run.number("/traffic/" + step + "Seconds")));
        }
        row.put("bytesSent", (long) run.number("/traffic/bytesSent"));
        row.put("states", run.states().getSum());
        row.put("fewestStates", run.states().getMin());
        row.put("mostStates", run.states().getMax());
        row.put("spread", rounded(run.spread()));
        row.put("messages", (long) run.number("/traffic/messages"));
        row.put("messageBytes", (long) run.number("/traffic/messageBytes"));
        row.put("parts", run.parts());
        row.put("repeats", point.runs().size());
        row.put("fewestSeconds", rounded(point.seconds().getMin()));
        row.put("mostSeconds", rounded(point.seconds().getMax()));
        row.put("deviationSeconds", rounded(point.deviation()));
        row.put(
                "allSeconds",
                point.runs().stream()
                        .map(one -> rounded(one.seconds()).toString())
                        .collect(Collectors.joining(" ")));
        row.put("peakBytes", ExactMath.max(point.peaks()));
        row.put(
                "rankPeakBytes",
                Arrays.stream(point.peaks()).mapToObj(Long::toString).collect(Collectors.joining(" ")));
        row.put("device", device);
        row.put("hosts", run.hosts());
        row.put("version", Origin.version());
        // Readers that split a row at its commas must still find as many fields as titles.
        row.put("machine", machine().replace(',', ';'));
        return row;
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_UP);
    }

    public void writeCsv(OutputStream out) throws IOException {
        CSVPrinter csv = new CSVPrinter(
                new OutputStreamWriter(out, StandardCharsets.UTF_8),
                CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
        csv.printRecord(row(points.get(0)).keySet());
        for (ScalingPoint point : points) {
            csv.printRecord(row(point).values());
        }
        csv.flush();
    }

    /** For a person. */
    public String table() {
        StringBuilder text = new StringBuilder(
                "parts ranks threads   seconds  fastest  slowest  speed-up  efficiency  peak memory   messages        sent  status\n");
        for (ScalingPoint point : points) {
            ScalingRun run = point.median();
            text.append(String.format(
                    Locale.ROOT,
                    "%5d %5d %7d %9.2f %8.2f %8.2f %9.2f %11.2f %12s %10.0f %11s  %s%s\n",
                    run.parts(),
                    run.ranks(),
                    run.threads(),
                    run.seconds(),
                    point.seconds().getMin(),
                    point.seconds().getMax(),
                    speedUp(point, run.seconds()),
                    efficiency(point, run.seconds()),
                    MemoryUnit.BYTES.show(BigDecimal.valueOf(ExactMath.max(point.peaks()))),
                    run.number("/traffic/messages"),
                    MemoryUnit.BYTES.show(BigDecimal.valueOf(run.number("/traffic/messageBytes"))),
                    run.status(),
                    run.aboveCores() ? "; more threads than cores" : ""));
        }
        return text.toString();
    }
}
