package org.ghostfit.report;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A scaling study, as a table. Speed-up and efficiency are against its first run, which has the fewest ranks. */
public record ScalingStudy(List<ScalingRun> runs) {
    public static final String CSV = "scale.csv";

    private static final int FORMAT = 1;

    double speedUp(ScalingRun run) {
        return runs.get(0).seconds() / run.seconds();
    }

    double idealSpeedUp(ScalingRun run) {
        return (double) run.ranks() / runs.get(0).ranks();
    }

    double efficiency(ScalingRun run) {
        return speedUp(run) / idealSpeedUp(run);
    }

    /** Columns may be added at the end; none may change its meaning. */
    private Map<String, Object> row(ScalingRun run) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("format", FORMAT);
        row.put("ranks", run.ranks());
        row.put("threads", (int) run.number("/options/threads"));
        row.put("aboveCores", run.aboveCores());
        row.put("status", run.status());
        row.put("seconds", rounded(run.seconds()));
        row.put("speedUp", rounded(speedUp(run)));
        row.put("efficiency", rounded(efficiency(run)));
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
        return row;
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_UP);
    }

    public void writeCsv(OutputStream out) throws IOException {
        CSVPrinter csv = new CSVPrinter(
                new OutputStreamWriter(out, StandardCharsets.UTF_8),
                CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
        csv.printRecord(row(runs.get(0)).keySet());
        for (ScalingRun run : runs) {
            csv.printRecord(row(run).values());
        }
        csv.flush();
    }

    /** For a person. */
    public String table() {
        StringBuilder text = new StringBuilder(
                "ranks   seconds  speed-up  efficiency        states  spread   messages  megabytes\n");
        for (ScalingRun run : runs) {
            text.append(String.format(
                    Locale.ROOT,
                    "%5d %9.2f %9.2f %11.2f %13d %7.2f %10.0f %10.1f%s\n",
                    run.ranks(),
                    run.seconds(),
                    speedUp(run),
                    efficiency(run),
                    run.states().getSum(),
                    run.spread(),
                    run.number("/traffic/messages"),
                    run.number("/traffic/messageBytes") / 1e6,
                    run.aboveCores() ? "  more threads than cores" : ""));
        }
        return text.toString();
    }
}
