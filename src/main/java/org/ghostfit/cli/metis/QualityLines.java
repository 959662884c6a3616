package org.ghostfit.cli.metis;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.model.Outcome;
import org.ghostfit.report.Report;

/** What gpmetis prints of a partition. METIS's shares are floats, which shows in the last digits, so these are too. */
final class QualityLines {
    private QualityLines() {}

    static String of(MetisInput input, MetisSearch.Found found) {
        MetisCounts counts = new MetisCounts(input, found.report());
        IntSummaryStatistics neighbors = Arrays.stream(counts.neighbors()).summaryStatistics();
        return " - Edgecut: " + counts.cut().toPlainString() + ", communication volume: "
                + counts.volume().toPlainString() + ".\n\n"
                + balance(found)
                + " - Subdomain connectivity: max: " + neighbors.getMax() + ", min: " + neighbors.getMin() + ", avg: "
                + fixed(neighbors.getAverage(), 2) + "\n\n"
                + contiguity(input.vertices().graph(), found.report());
    }

    private static String balance(MetisSearch.Found found) {
        Constraints constraints = found.constraints();
        Outcome outcome = found.report().outcome();
        int parts = constraints.shares()[0].length;
        StringBuilder text = new StringBuilder(" - Balance:\n");
        String overweight = "";
        for (int i = 0; i < constraints.factors().length; i++) {
            long[] weight = constraints.weights().get(i);
            long[] amount = i == 0 ? outcome.score().work() : Indices.sumsBy(outcome.owner(), weight, parts);
            long total = Math.max(1, ExactMath.sum(amount));
            int worst = 0;
            float[] desired = new float[parts];
            for (int part = 0; part < parts; part++) {
                desired[part] = (float) constraints.shares()[i][part] * (float) total;
                worst = (float) amount[worst] / desired[worst] < (float) amount[part] / desired[part] ? part : worst;
            }
            float ratio = (float) amount[worst] / desired[worst];
            text.append("     constraint #" + i + ":  " + fixed(ratio, 3) + " out of "
                    + fixed(parts * (double) ExactMath.max(weight) / (double) total, 3) + "\n");
            BigDecimal unit = found.report().figures().problem().weights().timeUnit();
            overweight = " - Most overweight partition:\n     pid: " + worst + ", actual: " + times(amount[worst], unit)
                    + ", desired: " + times((long) desired[worst], unit) + ", ratio: " + fixed(ratio, 2) + ".\n\n";
        }
        return text + "\n" + (constraints.factors().length == 1 ? overweight : "");
    }

    private static String times(long amount, BigDecimal unit) {
        return BigDecimal.valueOf(amount).multiply(unit).toPlainString();
    }

    private static String contiguity(Graph graph, Report report) {
        int[] owner = report.outcome().owner();
        long[] pieces = report.outcome().compactness().pieces();
        if (report.figures().problem().topology().faces().edges() != graph.edges()) {
            // METIS knows nothing of links.
            pieces = Pieces.byPart(Pieces.of(graph, owner), owner, pieces.length);
        }
        long all = ExactMath.sum(pieces);
        long most = ExactMath.max(pieces);
        if (most == 1) {
            return " - Each partition is contiguous.\n";
        }
        int before = Pieces.count(graph);
        if (before > 1) {
            return " - The original graph had " + before + " connected components and the resulting\n"
                    + "   partitioning after removing the cut edges has " + all + " components.";
        }
        return " - There are "
                + Arrays.stream(pieces).filter(count -> count > 1).count()
                + " non-contiguous partitions.\n   Total components after removing the cut edges: " + all
                + ",\n   max components: " + most + " for pid: "
                + LongArrayList.wrap(pieces).indexOf(most) + ".\n";
    }

    /** Rounded as C's printf rounds. */
    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : "nan";
    }
}
