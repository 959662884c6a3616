package org.ghostfit.report;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import org.ghostfit.model.Compactness;
import org.ghostfit.model.Exact;
import org.ghostfit.model.Halo;
import org.ghostfit.model.Indices;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;

/** The lines of METIS's output that job scripts search for, letter for letter. */
public final class MetisLines {
    private MetisLines() {}

    public static String ofGraph(Report report) {
        Outcome outcome = report.outcome();
        Compactness compactness = outcome.compactness();
        LongSummaryStatistics neighbours =
                Arrays.stream(compactness.neighbours()).summaryStatistics();
        long broken =
                Arrays.stream(compactness.pieces()).filter(pieces -> pieces > 1).count();
        return " - Edgecut: " + compactness.edgeCut() + ", communication volume: " + compactness.volume() + ".\n\n"
                + String.format(
                        Locale.ROOT,
                        " - Balance:\n     constraint #0:  %.3f\n\n - Subdomain connectivity: max: %d, min: %d, avg: %.2f\n\n",
                        balance(report.figures()),
                        neighbours.getMax(),
                        neighbours.getMin(),
                        neighbours.getAverage())
                + (broken == 0
                        ? " - Each partition is contiguous.\n\n"
                        : " - There are " + broken + " non-contiguous partitions.\n\n");
    }

    /** The makespan over that of exact shares of all the work. */
    private static double balance(Figures figures) {
        long[] speed = figures.problem().parts().speeds().speed();
        long[] work = figures.score().work();
        double slowest = 0;
        for (int part = 0; part < work.length; part++) {
            slowest = Math.max(slowest, (double) work[part] / (double) speed[part]);
        }
        return slowest == 0 ? 1 : slowest * (double) Exact.sum(speed) / (double) Exact.sum(work);
    }

    /** mpmetis counts on the graph of its {@code -ncommon}, which need not be that of the faces. */
    public static String ofMesh(Report report, boolean byVolume) {
        Problem problem = report.figures().problem();
        int[] owner = report.outcome().owner();
        Halo halo = new Halo(problem.topology().adjacency(), 1);
        int[] lastSeen = Indices.filled(problem.parts().count(), -1);
        long cutEnds = 0;
        long volume = 0;
        for (int cell = 0; cell < owner.length; cell++) {
            IntArrayList around = halo.around(cell);
            for (int i = 1; i < around.size(); i++) {
                int other = owner[around.getInt(i)];
                if (other != owner[cell]) {
                    cutEnds++;
                    volume += lastSeen[other] == cell ? 0 : 1;
                    lastSeen[other] = cell;
                }
            }
        }
        return (byVolume ? " - Volume: " + volume : " - Edgecut: " + cutEnds / 2) + ".\n\n";
    }
}
