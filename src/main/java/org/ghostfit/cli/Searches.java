package org.ghostfit.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.Sizing;
import org.ghostfit.Solver;
import org.ghostfit.io.PartitionFile;
import org.ghostfit.io.ResultFolder;
import org.ghostfit.model.Exact;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Search;
import org.ghostfit.refine.Crew;
import org.ghostfit.report.Json;
import org.ghostfit.report.Report;
import org.ghostfit.report.Summary;

/** The commands that search for a partition: {@code partition} and {@code size}. */
final class Searches {
    private final Arguments arguments;
    private final Console console;
    private final Crew crew;
    private final Search search;
    private final Monitor monitor;
    private final Optional<ResultFolder> folder;

    Searches(Arguments arguments, Console console, Crew crew) {
        this.arguments = arguments;
        this.console = console;
        this.crew = crew;
        search = arguments.search();
        monitor = new Monitor(search.timeLimit(), console::say);
        folder = arguments.path(Flag.OUTPUT).map(ResultFolder::new);
    }

    int partition() {
        arguments.require(Flag.PARTS);
        arguments.require(Flag.OUTPUT);
        int parts = arguments.parts(0);
        if (arguments.has(Flag.IMBALANCE) && arguments.has(Flag.MEMORY)) {
            console.warn("--imbalance has no effect with --memory, under which the makespan is minimised");
        }
        Model model = read();
        Problem problem = model.problem(parts);
        Optional<int[]> initial =
                arguments.path(Flag.INITIAL).map(file -> PartitionFile.read(file, problem.cells(), parts));
        Outcome outcome = Solver.solve(problem, initial, search, crew, monitor, console::warn);
        Report report = Report.of(problem, model.capacities(parts), outcome);
        write(report);
        return conclude(report);
    }

    int size() {
        arguments.require(Flag.MEMORY);
        Model model = read();
        if (model.listedParts() > 0) {
            throw GhostfitException.badInput("size takes one --memory for all parts, not a list");
        }
        Problem whole = model.problem(1);
        Sizing sizing = Sizing.of(
                whole.cells(),
                Exact.sum(whole.weights().memory()),
                whole.parts().capacity()[0],
                parts -> Solver.solve(model.problem(parts), Optional.empty(), search, crew, monitor, console::warn));
        Report report = Report.of(model.problem(sizing.parts()), model.capacities(sizing.parts()), sizing.outcome());
        Json json = write(report);
        boolean found = sizing.outcome().status().hasPartition();
        if (arguments.has(Flag.JSON)) {
            console.print(json.put("partsLowerBound", sizing.lowerBound()));
            return found ? Exit.DONE : conclude(report);
        }
        if (found) {
            String claim = sizing.parts() == sizing.lowerBound()
                    ? "fewer cannot fit"
                    : "the fewest found; below " + sizing.lowerBound() + " nothing can fit";
            console.print(Summary.line("parts", sizing.parts() + " (" + claim + ")"));
        }
        return conclude(report);
    }

    private Model read() {
        monitor.enter("read");
        return new Model(arguments, console);
    }

    private Json write(Report report) {
        monitor.enter("write");
        Summary.warnings(report).forEach(console::warn);
        if (monitor.limitReached()) {
            console.warn("the time limit was reached; another run may give another result");
        }
        Json json = report.json(monitor, options(), console.warnings());
        Map<String, ResultFolder.Content> files = new HashMap<>();
        files.put(ResultFolder.REPORT, json::writeTo);
        if (report.outcome().status().hasPartition()) {
            files.put(
                    ResultFolder.PARTITION,
                    out -> PartitionFile.write(report.outcome().owner(), out));
        }
        folder.flatMap(target -> target.write(files))
                .ifPresent(kept -> console.say("the earlier result is now in " + kept));
        return json;
    }

    private int conclude(Report report) {
        if (!report.outcome().status().hasPartition()) {
            console.say(Summary.nothingFits(report));
            return Exit.NO_FIT;
        }
        String written = arguments
                .path(Flag.OUTPUT)
                .map(path ->
                        Summary.line("written", path.resolve(ResultFolder.PARTITION) + " and " + ResultFolder.REPORT))
                .orElse("");
        console.print(Summary.of(report) + written);
        return Exit.DONE;
    }

    private Json options() {
        return new Json()
                .put("input", arguments.operand(0))
                .put("memory", arguments.text(Flag.MEMORY).orElse(null))
                .put("neighbors", lower(arguments.choice(Flag.NEIGHBORS, Model.Neighbors.FACE)))
                .put("depth", Model.depth(arguments))
                .put("weights", arguments.path(Flag.WEIGHTS).map(Path::toString).orElse(null))
                .put("timeField", arguments.text(Flag.TIME_FIELD).orElse(null))
                .put("memoryField", arguments.text(Flag.MEMORY_FIELD).orElse(null))
                .put("cellMemory", arguments.text(Flag.CELL_MEMORY).orElse(null))
                .put("speeds", arguments.text(Flag.SPEEDS).orElse(null))
                .put("kinds", arguments.text(Flag.KINDS).orElse(null))
                .put("method", lower(search.method()))
                .put("epsilon", search.epsilon())
                .put("imbalance", search.imbalance())
                .put("effort", lower(search.effort()))
                .put("initial", arguments.text(Flag.INITIAL).orElse(null))
                .put("threads", crew.threads().count())
                .put("seed", search.seed())
                .put("timeLimit", Double.isFinite(search.timeLimit()) ? search.timeLimit() : null);
    }

    private static String lower(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }
}
