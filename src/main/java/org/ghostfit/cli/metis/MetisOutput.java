package org.ghostfit.cli.metis;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ghostfit.cli.option.MetisArguments;
import org.ghostfit.cli.option.MetisFlag;
import org.ghostfit.read.graph.MetisMesh;

/** The sections of METIS 5.1's output, letter for letter, under a banner of as many lines as METIS's. */
record MetisOutput(MetisArguments flags, Path file, int parts) {
    private static final String STARS = "*".repeat(78) + "\n";

    String ofGraph(MetisInput input, MetisSearch.Found found) {
        return banner("Graph") + ", #Vertices: " + input.count() + ", #Edges: "
                + input.vertices().graph().edges() + ", #Parts: " + parts + "\n"
                + (input.constraints() > 1 ? " Balancing constraints: " + input.constraints() + "\n" : "")
                + options(input, " no2hop=" + yes(MetisFlag.NO2HOP) + ",")
                + (flags.has(MetisFlag.UBVEC) ? factors(found.constraints()) : "")
                + method()
                + QualityLines.of(input, found);
    }

    String ofMesh(MetisMesh mesh, MetisInput input, MetisSearch.Found found) {
        boolean byVolume = flags.is(MetisFlag.OBJTYPE, "vol");
        return banner("Mesh") + ", #Elements: " + mesh.nodesOfCell().count() + ", #Nodes: " + mesh.nodes()
                + ", #Parts: " + parts + "\n"
                + options(input, "")
                + " gtype=" + value(MetisFlag.GTYPE, "dual") + ", ncommon=" + value(MetisFlag.NCOMMON, "1") + ","
                + effort()
                + method()
                + (byVolume ? " - Volume: " : " - Edgecut: ")
                + new MetisCounts(input, found.report()).objective(byVolume).toPlainString() + ".\n\n";
    }

    private String banner(String kind) {
        return STARS + "ghostfit, standing in for METIS 5.1\n The options are shown as METIS would show them.\n"
                + " ghostfit's own summary follows the closing stars.\n"
                + heading(kind + " Information") + " Name: " + file;
    }

    private static String heading(String title) {
        return "\n" + title + " " + "-".repeat(76 - title.length()) + "\n";
    }

    private String options(MetisInput input, String ofGraph) {
        boolean bisects = flags.is(MetisFlag.PTYPE, "rb");
        boolean several = input.constraints() > 1;
        String first = value(MetisFlag.IPTYPE, !bisects ? "rb" : several ? "random" : "grow");
        int thousandths = flags.number(MetisFlag.UFACTOR).orElse(!bisects ? 30 : several ? 10 : 1);
        return heading("Options") + " ptype=" + value(MetisFlag.PTYPE, "kway") + ", objtype="
                + value(MetisFlag.OBJTYPE, "cut") + ", ctype=" + value(MetisFlag.CTYPE, "shem") + ", rtype="
                + (bisects ? "fm" : "greedy") + ", iptype=" + (first.equals("rb") ? "metisrb" : first) + "\n dbglvl="
                + value(MetisFlag.DBGLVL, "0") + ", ufactor=" + BigDecimal.valueOf(1000L + thousandths, 3) + ","
                + ofGraph + " minconn=" + yes(MetisFlag.MINCONN) + ", contig=" + yes(MetisFlag.CONTIG) + ", nooutput="
                + yes(MetisFlag.NOOUTPUT) + "\n seed=" + value(MetisFlag.SEED, "-1") + "," + effort();
    }

    private String effort() {
        return " niter=" + value(MetisFlag.NITER, "10") + ", ncuts=" + value(MetisFlag.NCUTS, "1") + "\n";
    }

    private static String factors(Constraints constraints) {
        return Arrays.stream(constraints.factors())
                .mapToObj(factor -> String.format(Locale.ROOT, "%.2e", (double) (float) factor))
                .collect(Collectors.joining(" ", " ubvec=(", ")\n"));
    }

    private String method() {
        return heading(flags.is(MetisFlag.PTYPE, "rb") ? "Recursive Partitioning" : "Direct k-way Partitioning");
    }

    private String value(MetisFlag flag, String otherwise) {
        return flags.get(flag).orElse(otherwise);
    }

    private String yes(MetisFlag flag) {
        return flags.has(flag) ? "YES" : "NO";
    }

    /** The times are in seconds on the clock. */
    static String ending(double files, double partitioning, double reporting) {
        return heading("Timing Information")
                + "  I/O:          " + column(files) + " sec\n"
                + "  Partitioning: " + column(partitioning) + " sec   (METIS time)\n"
                + "  Reporting:    " + column(reporting) + " sec\n"
                + heading("Memory Information")
                + "  Max memory used:" + column((double) peakBytes() / (1 << 20)) + " MB\n"
                + STARS;
    }

    private static String column(double value) {
        String text = QualityLines.fixed(value, 3);
        return "\t\t " + " ".repeat(Math.max(0, 7 - text.length())) + text;
    }

    /** Of the process where Linux tells it, and else the size of the heap. */
    private static long peakBytes() {
        try {
            for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
                if (line.startsWith("VmHWM:")) {
                    return 1024 * MetisFlag.leadingNumber(line.substring(6)).orElse(0);
                }
            }
        } catch (IOException e) {
            // Another system.
        }
        return Runtime.getRuntime().totalMemory();
    }
}
