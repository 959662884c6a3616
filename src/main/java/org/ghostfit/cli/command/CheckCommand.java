package org.ghostfit.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.model.Problem;
import org.ghostfit.report.Figures;
import org.ghostfit.report.Json;
import org.ghostfit.report.Report;
import org.ghostfit.report.RuleChecks;
import org.ghostfit.report.Summary;
import org.ghostfit.result.StoredPartition;

/** The command {@code check}: the figures of any tool's partition. */
public final class CheckCommand {
    private CheckCommand() {}

    public static int run(Arguments arguments, Console console) {
        ModelOptions model = ModelOptions.read(arguments, console);
        Figures figures = score(arguments.operand(1), model, initial(arguments, model), arguments, console::warn);
        RuleChecks.piecesWarning(figures.problem()).ifPresent(console::warn);
        model.doubt(figures);
        if (arguments.has(Flag.JSON)) {
            console.print(json(figures));
        } else {
            console.print(
                    Summary.of(figures) + Summary.line("model", model.origin().model()));
        }
        if (!fits(figures)) {
            console.say("the partition does not fit: " + Summary.fullest(figures) + "; it would with "
                    + Summary.leastCapacity(figures));
        }
        List<String> broken = figures.rules().broken();
        broken.forEach(rule -> console.say("the partition breaks " + rule));
        return fits(figures) && broken.isEmpty() ? ExitCode.DONE : ExitCode.NO_FIT;
    }

    static Optional<int[]> initial(Arguments arguments, ModelOptions model) {
        return arguments
                .path(Flag.INITIAL)
                .map(file -> model.readPartition(file, model.topology().cells()));
    }

    static Figures score(
            Path partition, ModelOptions model, Optional<int[]> initial, Arguments arguments, Consumer<String> warn) {
        int stated = arguments.parts(model.listedParts());
        StoredPartition stored =
                model.stored(partition, stated > 0 ? stated : model.topology().cells());
        int parts = stated > 0 ? stated : stored.parts();
        Problem given = model.problem(parts);
        Problem problem = initial.map(given::withHome).orElse(given);
        Figures figures = Figures.of(
                        problem,
                        model.capacities(parts),
                        stored.owner(),
                        arguments.search().imbalance())
                .in(model.unit());
        if (arguments.has(Flag.IMBALANCE) || !problem.rules().loads().isEmpty()) {
            figures.rules().missedBalance().forEach(warn);
        }
        long empty = problem.emptyWorkingParts(figures.score());
        if (empty > 0) {
            warn.accept(empty + " of the " + parts + " parts have no cell; parts are counted from 0");
        }
        return figures;
    }

    private static boolean fits(Figures figures) {
        return figures.score().fits(figures.problem().parts());
    }

    static Json json(Figures figures) {
        Json json = new Json()
                .put("format", Report.FORMAT)
                .put("fits", fits(figures))
                .put("cells", figures.problem().cells())
                .put("parts", figures.problem().parts().count());
        figures.addTo(json, true);
        return json;
    }
}
