package org.ghostfit.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The repeats of one setting of a scaling study.
 *
 * @param runs at least one, in the order in which they ran
 */
public record ScalingPoint(List<ScalingRun> runs) {
    /** The run of median time; of two in the middle, the faster. */
    ScalingRun median() {
        return runs.stream()
                .sorted(Comparator.comparingDouble(ScalingRun::seconds))
                .toList()
                .get((runs.size() - 1) / 2);
    }

    DoubleSummaryStatistics seconds() {
        return runs.stream().mapToDouble(ScalingRun::seconds).summaryStatistics();
    }

    /** The sample standard deviation of the times; 0 for one run. */
    double deviation() {
        double mean = seconds().getAverage();
        double squares = runs.stream()
                .mapToDouble(run -> Math.pow(run.seconds() - mean, 2))
                .sum();
        return Math.sqrt(squares / Math.max(1, runs.size() - 1));
    }

    /** By rank, the most of any repeat. */
    long[] peaks() {
        long[] most = new long[median().ranks()];
        Arrays.setAll(
                most,
                rank -> runs.stream()
                        .mapToLong(run -> run.peaks().bytes()[rank])
                        .max()
                        .orElseThrow());
        return most;
    }

    /** The threads of all ranks. */
    int workers() {
        return median().ranks() * median().threads();
    }
}
