package org.ghostfit.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Status;

/** {@code report.html}: the result of a search, for people. */
public final class ReportPage {
    private final Page page;
    private final Report report;
    private final Figures figures;
    private final Problem problem;

    /** @param before the partition that the search started from */
    public ReportPage(Origin origin, Report report, Optional<Figures> before, List<String> warnings) {
        this.report = report;
        figures = report.figures();
        problem = figures.problem();
        page = new Page(origin.input() + ": " + ExactMath.sum(figures.score().cells()) + " cells in "
                + problem.parts().count() + " parts");
        Status status = report.outcome().status();
        page.markup("<p class=\"status" + (status.hasPartition() && status != Status.OVERFULL ? "\">" : " bad\">")
                + (status.hasPartition()
                        ? "<b>" + status.word() + "</b>: " + Summary.claim(report)
                        : Page.text(Summary.nothingFits(report)))
                + ".</p>\n");
        page.warnings(warnings);
        appendFigures(before);
        page.origin(origin);
    }

    /** Adds the picture, if there is one, and the parts' loads and memories. */
    public ReportPage with(Optional<Scene> scene) {
        Palette palette = page.picture(figures, scene);
        page.caption(figures, scene);
        MemoryChart memory = new MemoryChart(figures);
        page.heading("Memory by part");
        page.markup(memory.svg(memory.highest(), palette));
        page.note(memory.caption());
        appendLoads(palette);
        HostFigures.of(figures).ifPresent(hosts -> hosts.appendTo(page));
        TradeOffPlot tradeOff = new TradeOffPlot(problem, report.outcome());
        tradeOff.svg().ifPresent(svg -> {
            page.heading("What more memory would buy");
            page.markup(svg);
        });
        tradeOff.sentence()
                .ifPresent(words -> page.note(words + ". Each point is a partition that was found, not a bound."));
        memory.appendTable(page);
        return this;
    }

    public void writeTo(OutputStream out) throws IOException {
        page.writeTo(out);
    }

    private boolean limited() {
        return problem.parts().constrained();
    }

    private void appendFigures(Optional<Figures> before) {
        page.beginTable("", "makespan", "peak memory", "total memory", "ghost cells", "cut", limited() ? "fits" : "");
        before.ifPresent(start -> appendRow("before (--initial)", start));
        appendRow(
                !report.outcome().status().hasPartition() ? "nearest attempt" : before.isPresent() ? "after" : "result",
                figures);
        page.row(
                "proved lower bound",
                Summary.show(report.lowerBound()) + weakness(Objective.MAKESPAN),
                figures.showBound(Objective.PEAK, report.peakBound()) + weakness(Objective.PEAK),
                boundOn(Objective.TOTAL),
                "",
                boundOn(Objective.CUT),
                "");
        page.endTable();
        page.note("The " + report.objective().words() + " was minimised. Its bound holds for all partitions"
                + (limited() ? " that fit" : "")
                + (report.objective() == Objective.MAKESPAN ? "." : " within the allowed imbalance.")
                + " Pieces: " + Summary.pieces(figures) + ".");
        before.ifPresent(any -> page.note(figures.score().moved() + " cells change their part."));
        figures.rules().words().ifPresent(words -> page.note("Rules: " + words + "."));
    }

    private String boundOn(Objective objective) {
        return objective == report.objective()
                ? figures.showBound(objective, report.goalBound()) + weakness(objective)
                : "";
    }

    private String weakness(Objective objective) {
        return objective == report.objective() && report.hasWeakBound() ? " (weak)" : "";
    }

    private void appendRow(String label, Figures of) {
        page.row(
                label,
                of.show(Objective.MAKESPAN),
                of.show(Objective.PEAK),
                of.show(Objective.TOTAL),
                of.score().ghostCells(),
                Summary.show(of.value(Objective.CUT)),
                !limited() ? "" : of.score().fits(problem.parts()) ? "yes" : "no");
    }

    private void appendLoads(Palette palette) {
        double[] loads = new double[problem.parts().count()];
        Arrays.setAll(loads, part -> figures.load(part).doubleValue());
        double[] bound = new double[loads.length];
        Arrays.fill(bound, report.lowerBound().doubleValue());
        BarChart chart = new BarChart(List.of(new BarChart.Layer(loads, "")), loads, bound);
        page.heading("Load by part");
        page.markup(chart.svg(
                "Load by part",
                chart.highest(),
                MemoryUnit.PLAIN,
                palette,
                part -> "part " + part + ": " + Summary.show(figures.load(part))));
        page.note("The red line is the lower bound of the makespan." + chart.runsNote("slowest"));
    }
}
