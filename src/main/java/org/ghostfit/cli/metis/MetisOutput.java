package org.ghostfit.cli.metis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Halo;
import org.ghostfit.model.Compactness;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.report.Figures;
import org.ghostfit.report.Report;

/** The lines of METIS's output that job scripts search for, letter for letter. */
final class MetisOutput {
    private MetisOutput() {}

    static String ofGraph(Report report) {
        Outcome outcome = report.outcome();
        Compactness compactness = outcome.compactness();
        LongSummaryStatistics neighbors = Arrays.stream(compactness.neighbors()).summaryStatistics();
        long broken =
                Arrays.stream(compactness.pieces()).filter(pieces -> pieces > 1).count();
        return " - Edgecut: " + compactness.edgeCut() + ", communication volume: " + compactness.volume() + ".\n\n"
                + String.format(
                        Locale.ROOT,
                        " - Balance:\n     constraint #0:  %.3f\n\n - Subdomain connectivity: max: %d, min: %d, avg: %.2f\n\n",
                        balance(report.figures()),
                        neighbors.getMax(),
                        neighbors.getMin(),
                        neighbors.getAverage())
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
        return slowest == 0 ? 1 : slowest * (double) ExactMath.sum(speed) / (double) ExactMath.sum(work);
    }

    /** mpmetis counts on the graph of its {@code -ncommon}, which need not be that of the faces. */
    static String ofMesh(Report report, boolean byVolume) {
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
