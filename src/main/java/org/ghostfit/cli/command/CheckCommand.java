package org.ghostfit.cli.command;

import java.util.Arrays;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.report.Figures;
import org.ghostfit.report.Json;
import org.ghostfit.report.Report;
import org.ghostfit.report.RuleChecks;
import org.ghostfit.report.Summary;

/** The command {@code check}: the figures of any tool's partition. */
public final class CheckCommand {
    private CheckCommand() {}

    public static int run(Arguments arguments, Console console) {
        ModelOptions model = ModelOptions.read(arguments, console);
        int cells = model.topology().cells();
        int stated = arguments.parts(model.listedParts());
        int[] owner = model.readPartition(arguments.operand(1), stated > 0 ? stated : cells);
        int parts = stated > 0 ? stated : Arrays.stream(owner).max().orElse(0) + 1;
        Problem given = model.problem(parts);
        Problem problem = arguments
                .path(Flag.INITIAL)
                .map(file -> given.withHome(model.readPartition(file, cells)))
                .orElse(given);
        Figures figures = Figures.of(
                problem, model.capacities(parts), owner, arguments.search().imbalance());
        RuleChecks rules = figures.rules();
        RuleChecks.piecesWarning(problem).ifPresent(console::warn);
        if (arguments.has(Flag.IMBALANCE) || !problem.rules().loads().isEmpty()) {
            rules.missedBalance().forEach(console::warn);
        }
        Score score = figures.score();
        boolean fits = score.fits(problem.parts());
        if (score.emptyParts() > 0) {
            console.warn(score.emptyParts() + " of the " + parts + " parts have no cell; parts are counted from 0");
        }
        if (arguments.has(Flag.JSON)) {
            Json json = new Json()
                    .put("format", Report.FORMAT)
                    .put("fits", fits)
                    .put("cells", cells)
                    .put("parts", parts);
            figures.addTo(json, true);
            console.print(json);
        } else {
            console.print(Summary.of(figures));
        }
        if (!fits) {
            console.say("the partition does not fit: " + Summary.fullest(figures) + "; it would with "
                    + Summary.leastCapacity(figures));
        }
        rules.broken().forEach(rule -> console.say("the partition breaks " + rule));
        return fits && rules.broken().isEmpty() ? ExitCode.DONE : ExitCode.NO_FIT;
    }
}
