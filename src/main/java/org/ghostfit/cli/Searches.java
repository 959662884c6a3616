package org.ghostfit.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.ghostfit.Sizing;
import org.ghostfit.Solver;
import org.ghostfit.comm.Order;
import org.ghostfit.model.Exact;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.model.Monitor;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Search;
import org.ghostfit.refine.Crew;
import org.ghostfit.report.Figures;
import org.ghostfit.report.Json;
import org.ghostfit.report.Page;
import org.ghostfit.report.Report;
import org.ghostfit.report.Summary;

/** The commands that search for a partition: {@code partition} and {@code size}. */
final class Searches {
    private final Arguments arguments;
    private final Console console;
    private final Crew crew;
    private final Search search;
    private final Monitor monitor;
    private final Optional<Outputs> outputs;

    Searches(Arguments arguments, Console console, Crew crew) {
        this.arguments = arguments;
        this.console = console;
        this.crew = crew;
        search = arguments.search();
        monitor = new Monitor(search.timeLimit(), console::say);
        monitor.enter("read");
        if (arguments.has(Flag.WRITE)) {
            arguments.require(Flag.OUTPUT);
        }
        outputs = arguments.path(Flag.OUTPUT).map(folder -> new Outputs(folder, arguments));
    }

    int partition() {
        arguments.require(Flag.PARTS);
        arguments.require(Flag.OUTPUT);
        int parts = arguments.parts(0);
        return conclude(solve(Model.read(arguments, console), parts));
    }

    /** Searches, and writes the result folder if there is one. */
    Report solve(Model model, int parts) {
        if (arguments.has(Flag.IMBALANCE) && arguments.has(Flag.MEMORY)) {
            console.warn((arguments.command().isMetis() ? "-ufactor, -ubvec or " : "")
                    + "--imbalance has no effect with --memory, under which the makespan is minimised");
        }
        outputs.ifPresent(files -> files.prepare(model.input()));

        Problem problem = model.problem(parts);
        Optional<int[]> initial = arguments.path(Flag.INITIAL).map(file -> model.readPartition(file, parts));
        Outcome outcome = Solver.solve(problem, initial, search, crew, monitor, console::warn);
        Report report = Report.of(problem, model.capacities(parts), outcome);
        write(model, report, initial);
        return report;
    }

    int size() {
        arguments.require(Flag.MEMORY);
        Model model = Model.read(arguments, console);
        outputs.ifPresent(files -> files.prepare(model.input()));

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
        write(model, report, Optional.empty());
        boolean found = sizing.outcome().status().hasPartition();
        if (arguments.has(Flag.JSON)) {
            console.print(json(report).put("partsLowerBound", sizing.lowerBound()));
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

    private void write(Model model, Report report, Optional<int[]> initial) {
        // A job that has lost a rank will fail, so it must not replace the earlier result.
        Order.PRESENT.give(crew.communicator());
        monitor.enter("write");
        Summary.warnings(report).forEach(console::warn);
        if (monitor.limitReached()) {
            console.warn("the time limit was reached; another run may give another result");
        }
        if (outputs.isPresent()) {
            Figures after = report.figures();
            Optional<Figures> before = initial.map(owner -> Figures.of(after.problem(), after.capacities(), owner));
            Page page = new Page(arguments.operand(0).toString(), report, before, console.warnings());
            outputs.get()
                    .write(report, model.input(), page, () -> json(report), crew.threads())
                    .ifPresent(kept -> console.say("the earlier files are now in " + kept));
        }
    }

    private Json json(Report report) {
        return report.json(monitor, options(), console.warnings());
    }

    /** Tells the result, and returns the exit code. */
    int conclude(Report report) {
        if (!report.outcome().status().hasPartition()) {
            console.say(Summary.nothingFits(report));
            return Exit.NO_FIT;
        }
        String written =
                outputs.map(files -> Summary.line("written", files.written())).orElse("");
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
                .put("pruning", search.pruned())
                .put("timeLimit", Double.isFinite(search.timeLimit()) ? search.timeLimit() : null);
    }

    private static String lower(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }
}
