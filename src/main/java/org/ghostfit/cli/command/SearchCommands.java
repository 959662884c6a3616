package org.ghostfit.cli.command;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.RunClock;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cli.option.NamedSolver;
import org.ghostfit.comm.RankCommand;
import org.ghostfit.comm.Workers;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Status;
import org.ghostfit.report.Figures;
import org.ghostfit.report.Json;
import org.ghostfit.report.Origin;
import org.ghostfit.report.Report;
import org.ghostfit.report.ReportPage;
import org.ghostfit.report.RuleChecks;
import org.ghostfit.report.Summary;
import org.ghostfit.solve.FewestParts;
import org.ghostfit.solve.Solver;

/** The commands that search for a partition: {@code partition} and {@code size}. */
public final class SearchCommands {
    private final Arguments arguments;
    private final Console console;
    private final Workers workers;
    private SearchSettings search;
    private final RunClock clock;
    private final Optional<ResultWriter> outputs;

    /** Known once the input is read. */
    private Origin origin = new Origin("", List.of(), "");

    /** That of the folder, so that {@code --json} prints the very same. */
    private volatile Optional<Json> written = Optional.empty();

    public SearchCommands(Arguments arguments, Console console, Workers workers) {
        this.arguments = arguments;
        this.console = console;
        this.workers = workers;
        search = arguments.search();
        clock = new RunClock(search.timeLimit(), console::say);
        clock.enter("read");
        if (arguments.has(Flag.WRITE)) {
            arguments.require(Flag.OUTPUT);
        }
        outputs = arguments.path(Flag.OUTPUT).map(folder -> new ResultWriter(folder, arguments, console));
    }

    public int partition() {
        arguments.require(Flag.PARTS);
        arguments.require(Flag.OUTPUT);
        int parts = arguments.parts(0);
        Report report = solve(ModelOptions.read(arguments, console), parts);
        return arguments.has(Flag.JSON) ? conclude(report, json(report)) : conclude(report);
    }

    /** Searches, and writes the result folder if there is one. */
    public Report solve(ModelOptions model, int parts) {
        return solve(model, parts, problem -> new Request(problem, search.imbalance(), 1));
    }

    /**
     * What to search for, where the options alone do not state it.
     *
     * @param seeds how many to try, for the best of their results
     */
    public record Request(Problem problem, double imbalance, int seeds) {}

    /** The same, for a problem that the options alone do not state. */
    public Report solve(ModelOptions model, int parts, Function<Problem, Request> adjust) {
        outputs.ifPresent(files -> files.prepare(model.input()));
        Request request = adjust.apply(model.problem(parts));
        Problem problem = request.problem();
        search = search.with(request.imbalance(), search.seed());
        if (arguments.has(Flag.IMBALANCE)
                && problem.objective() == Objective.MAKESPAN
                && problem.rules().loads().isEmpty()) {
            console.warn((arguments.command().isMetis() ? "-ufactor, -ubvec or " : "")
                    + "--imbalance has no effect with --memory, under which the makespan is minimised");
        }
        model.requireRulesToFit(problem);
        RuleChecks.piecesWarning(problem).ifPresent(console::warn);
        // Only where moves count may the start have parts that are gone.
        int named = problem.objective() == Objective.MOVES ? problem.cells() : parts;
        Optional<int[]> initial = arguments.path(Flag.INITIAL).map(file -> model.readPartition(file, named));
        Outcome outcome = bestOf(request.seeds(), problem, initial);
        Report report = Report.of(
                        initial.map(problem::withHome).orElse(problem),
                        model.capacities(parts),
                        outcome,
                        search.imbalance())
                .in(model.unit());
        write(model, report, initial);
        return report;
    }

    private Outcome bestOf(int seeds, Problem problem, Optional<int[]> initial) {
        Outcome best = Solver.solve(problem, initial, search, workers, clock, console::warn);
        for (int more = 1;
                more < seeds
                        && best.status() != Status.OPTIMAL
                        && best.status() != Status.INFEASIBLE
                        && !clock.expired();
                more++) {
            Outcome next = Solver.solve(
                    problem,
                    initial,
                    search.with(search.imbalance(), search.seed() + more),
                    workers,
                    clock,
                    console::warn);
            best = best.goal().standing(next.score()).betterThan(best.goal().standing(best.score())) ? next : best;
        }
        return best;
    }

    public int size() {
        if (!arguments.has(Flag.HOST_MEMORY)) {
            arguments.require(Flag.MEMORY);
        }
        int each = HostOptions.partsOfEveryHost(arguments);
        ModelOptions model = ModelOptions.read(arguments, console);
        outputs.ifPresent(files -> files.prepare(model.input()));

        if (model.listedParts() > 0) {
            throw GhostfitException.badInput("size takes one --memory for all parts, not a list");
        }
        if (arguments.has(Flag.FIXED)) {
            throw GhostfitException.badInput("size chooses the parts, so it takes no --fixed; use partition");
        }
        Problem whole = model.problem(each);
        model.requireRulesToFit(whole);
        RuleChecks.piecesWarning(whole).ifPresent(console::warn);
        FewestParts sizing = FewestParts.of(
                whole,
                parts -> Solver.probe(
                        model.problem(parts).with(Objective.MAKESPAN), search, workers, clock, console::warn),
                clock);
        Report report = forGoal(model, sizing).in(model.unit());
        write(model, report, Optional.empty());
        boolean found = sizing.outcome().status().hasPartition();
        if (arguments.has(Flag.JSON)) {
            Json json = json(report).put("partsLowerBound", sizing.lowerBound());
            return conclude(
                    report,
                    arguments.has(Flag.PARTS_PER_HOST)
                            ? json.put("hosts", sizing.parts() / each)
                                    .put("hostsLowerBound", sizing.lowerBound() / each)
                            : json);
        }
        if (found) {
            String claim = sizing.parts() == sizing.lowerBound()
                    ? "fewer cannot fit"
                    : "the fewest found; below " + sizing.lowerBound() / each + " nothing can fit";
            console.print(Summary.line(
                    arguments.has(Flag.PARTS_PER_HOST) ? "hosts needed" : "parts",
                    sizing.parts() / each + " (" + claim + ")"));
        }
        return conclude(report);
    }

    /** The probes only ask what fits. Another goal gets a search of its own, which falls back on the last probe's partition. */
    private Report forGoal(ModelOptions model, FewestParts sizing) {
        Problem problem = model.problem(sizing.parts());
        Outcome outcome = sizing.outcome();
        if (problem.objective() == Objective.MAKESPAN || !outcome.status().hasPartition()) {
            problem = problem.with(Objective.MAKESPAN);
        } else {
            Outcome fresh = bestOf(1, problem, Optional.empty());
            outcome = fresh.status().hasPartition() ? fresh : bestOf(1, problem, Optional.of(outcome.owner()));
        }
        return Report.of(problem, model.capacities(sizing.parts()), outcome, search.imbalance());
    }

    private void write(ModelOptions model, Report report, Optional<int[]> initial) {
        origin = model.origin();
        // A job that has lost a rank will fail, so it must not replace the earlier result.
        RankCommand.PRESENT.send(workers.communicator());
        clock.enter("write");
        Summary.warnings(report).forEach(console::warn);
        if (report.outcome().status().hasPartition()) {
            model.doubt(report.figures());
        }
        if (clock.limitReached()) {
            console.warn("the time limit was reached; another run may give another result");
        }
        if (outputs.isPresent()) {
            Figures after = report.figures();
            Optional<Figures> before = initial.filter(owner -> Arrays.stream(owner)
                            .allMatch(part -> part < after.problem().parts().count()))
                    .map(owner -> Figures.of(after.problem(), after.capacities(), owner, search.imbalance())
                            .in(after.unit()));
            ReportPage page = new ReportPage(origin, report, before, console.warnings());
            outputs.get()
                    .write(report, model.input(), page, () -> json(report), workers.threads())
                    .ifPresent(kept -> console.say("the earlier files are now in " + kept));
        }
    }

    private Json json(Report report) {
        if (written.isEmpty()) {
            written = Optional.of(report.json(
                    clock,
                    origin,
                    options(arguments, search, workers.threads().count()),
                    List.copyOf(console.warnings())));
        }
        return written.get();
    }

    private int conclude(Report report, Json json) {
        console.print(json);
        return report.outcome().status().hasPartition() ? ExitCode.DONE : conclude(report);
    }

    /** Tells the result, and returns the exit code. */
    public int conclude(Report report) {
        if (!report.outcome().status().hasPartition()) {
            console.say(Summary.nothingFits(report));
            return ExitCode.NO_FIT;
        }
        console.print(Summary.of(report)
                + Summary.line("model", origin.model())
                + outputs.map(files -> files.summary(report)).orElse(""));
        return ExitCode.DONE;
    }

    static Json options(Arguments arguments, SearchSettings search, int threads) {
        return new Json()
                .put("input", arguments.operand(0))
                .put("memory", arguments.text(Flag.MEMORY).orElse(null))
                .put("neighbors", lower(arguments.choice(Flag.NEIGHBORS, ModelOptions.Neighbors.FACE)))
                .put("depth", ModelOptions.depth(arguments))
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
                .put("threads", threads)
                .put("seed", search.seed())
                .put("pruning", search.pruned())
                .put("timeLimit", Double.isFinite(search.timeLimit()) ? search.timeLimit() : null)
                .put("baseMemory", arguments.text(Flag.BASE_MEMORY).orElse(null))
                .put("nodeMemory", arguments.text(Flag.NODE_MEMORY).orElse(null))
                .put("faceMemory", arguments.text(Flag.FACE_MEMORY).orElse(null))
                .put("links", arguments.text(Flag.LINKS).orElse(null))
                .put("noLinks", arguments.has(Flag.NO_LINKS))
                .put("mergePoints", arguments.has(Flag.MERGE_POINTS))
                .put("elements", lower(arguments.choice(Flag.CELLS, ModelOptions.Cells.TOP)))
                .put("minimize", arguments.text(Flag.MINIMIZE).orElse(null))
                .put("connected", arguments.has(Flag.CONNECTED))
                .put("partsPerHost", arguments.text(Flag.PARTS_PER_HOST).orElse(null))
                .put("hostMemory", arguments.text(Flag.HOST_MEMORY).orElse(null))
                .put("leastShare", search.leastShare())
                .put("fixed", arguments.text(Flag.FIXED).orElse(null))
                .put("together", arguments.text(Flag.TOGETHER).orElse(null))
                .put(
                        "solver",
                        arguments.implied().solver().map(NamedSolver::word).orElse(null))
                .put("model", arguments.text(Flag.MODEL).orElse(null));
    }

    private static String lower(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }
}
