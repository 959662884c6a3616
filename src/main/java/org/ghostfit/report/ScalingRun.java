package org.ghostfit.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;

/**
 * One run of a scaling study.
 *
 * @param seconds of the whole job, from starting its processes to their end
 * @param values of its report, by JSON pointer
 */
public record ScalingRun(double seconds, int hosts, Map<String, String> values, Peaks peaks) {
    public static ScalingRun read(Path report, Path peaks, double seconds, int hosts) throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser json = new JsonFactory().createParser(report.toFile())) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue()) {
                    values.put(json.getParsingContext().pathAsPointer().toString(), json.getValueAsString(""));
                }
            }
        }
        return new ScalingRun(seconds, hosts, values, Peaks.read(peaks));
    }

    public String status() {
        return values.getOrDefault("/status", "");
    }

    /** 0 for a stage that the run never entered. */
    double number(String pointer) {
        return Double.parseDouble(values.getOrDefault(pointer, "0"));
    }

    int ranks() {
        return (int) number("/ranks");
    }

    int threads() {
        return (int) number("/options/threads");
    }

    int parts() {
        return (int) number("/parts");
    }

    /** Whether rank 0's host, which has the most ranks, ran more threads than it has cores. */
    boolean aboveCores() {
        return Math.ceil((double) ranks() / hosts) * threads() > number("/cores");
    }

    LongSummaryStatistics states() {
        LongSummaryStatistics states = new LongSummaryStatistics();
        for (int rank = 0; rank < ranks(); rank++) {
            states.accept((long) number("/statesPerRank/" + rank));
        }
        return states;
    }

    /** The states of the fullest rank, over the mean. */
    double spread() {
        return states().getSum() == 0 ? 1 : (double) states().getMax() / states().getAverage();
    }
}
