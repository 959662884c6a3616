package org.ghostfit.cli.command;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Rows;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Command;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.comm.Communicator;
import org.ghostfit.distribute.SpreadBounds;
import org.ghostfit.distribute.SpreadJob;
import org.ghostfit.distribute.SpreadModel;
import org.ghostfit.distribute.Tally;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.DpTraffic;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Outcome;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.model.SearchSettings;
import org.ghostfit.model.Status;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.StreamedFiles;
import org.ghostfit.read.common.Input;
import org.ghostfit.report.Figures;
import org.ghostfit.report.Json;
import org.ghostfit.report.Origin;
import org.ghostfit.report.Report;
import org.ghostfit.report.ReportPage;
import org.ghostfit.report.Summary;
import org.ghostfit.result.Manifest;
import org.ghostfit.result.PartFile;
import org.ghostfit.result.RecordedInput;
import org.ghostfit.result.ResultFolder;
import org.ghostfit.text.TextInput;

/**
 * {@code partition} and {@code check} with {@code --distribute}. Rank 0 never has the mesh, so the options are read, and
 * the reports made, for a stand-in: a problem of one cell for each part, with the true parts, units and total time.
 */
public final class DistributedCommand {
    /** Any other is refused, so that a new option is never ignored. */
    private static final Set<String> TAKEN =
            Set.of(("distribute parts output json model memory neighbors depth base-memory cell-memory node-memory"
                            + " face-memory no-links minimize speeds epsilon imbalance least-share effort seed ranks hosts device fault-timeout threads peaks")
                    .split(" ", -1));

    private final Arguments arguments;
    private final Console console;
    private final SearchSettings search;
    private final RunClock clock;
    private final SpreadJob job;
    private final int ranks;

    private DistributedCommand(Arguments arguments, Console console, Communicator communicator) {
        this.arguments = arguments;
        this.console = console;
        search = arguments.search();
        clock = new RunClock(Double.POSITIVE_INFINITY, console::say);
        job = new SpreadJob(communicator, search.threads(), clock);
        ranks = communicator.ranks();
    }

    /** On the other ranks. They get this far only if the words are good, and then join in {@link #run} if rank 0 will. */
    public static void serve(List<String> words, Communicator communicator) {
        if (Stream.of(Command.PARTITION, Command.CHECK).anyMatch(command -> words.indexOf(command.word()) == 0)) {
            Arguments arguments = Arguments.parse(words);
            if (arguments.has(Flag.DISTRIBUTE) && !arguments.has(Flag.HELP)) {
                SpreadJob.serve(communicator);
            }
        }
    }

    /** On rank 0, while the others {@link #serve}. Returns the exit code. */
    public static int run(Arguments arguments, Console console, Communicator communicator) {
        for (Flag flag : arguments.command().flags()) {
            if (arguments.has(flag) && !TAKEN.contains(flag.longName())) {
                throw GhostfitException.badInput("--distribute cannot be used with " + flag.shown());
            }
        }
        if (arguments.text(Flag.MINIMIZE).filter("moves"::equalsIgnoreCase).isPresent()) {
            throw GhostfitException.badInput("--distribute cannot be used with --minimize moves");
        }
        DistributedCommand command = new DistributedCommand(arguments, console, communicator);
        int code = arguments.command() == Command.CHECK ? command.check() : command.partition();
        command.job.stop();
        return code;
    }

    /** What is known of a problem before any search. */
    private record StandIn(
            ModelOptions options,
            Problem problem,
            SpreadJob.Totals totals,
            Bounds bounds,
            Goal goal,
            SpreadModel model) {}

    private int partition() {
        arguments.require(Flag.PARTS);
        arguments.require(Flag.OUTPUT);
        int parts = arguments.parts(0);
        Path source = arguments.operand(0);
        ResultFolder folder = new ResultFolder(arguments.path(Flag.OUTPUT).orElseThrow());
        folder.spare(source, List.of());
        clock.enter("read");
        Map<String, String> sources = new LinkedHashMap<>();
        RecordedInput.MESH.addTo(sources, source, folder.path());
        StandIn standIn = standIn(read(), parts);
        job.split(standIn.model());
        clock.enter("recount");
        Report report = report(standIn);
        clock.enter("write");
        Summary.warnings(report).forEach(console::warn);
        standIn.options().doubt(report.figures());
        Json json = write(folder, standIn, report, sources);
        if (arguments.has(Flag.JSON)) {
            console.print(json);
        }
        if (!report.outcome().status().hasPartition()) {
            console.say(Summary.nothingFits(report));
            return ExitCode.NO_FIT;
        }
        if (!arguments.has(Flag.JSON)) {
            console.print(Summary.of(report)
                    + Summary.line("model", standIn.options().origin().model())
                    + Summary.line(
                            "written",
                            folder.path().resolve(ResultFolder.PARTITION) + ", " + ResultFolder.PARTS + "/, "
                                    + ResultFolder.REPORT + " and " + ResultFolder.PAGE));
        }
        return ExitCode.DONE;
    }

    private int check() {
        SpreadJob.Totals totals = read();
        int stated = arguments.parts(0);
        int[] highest = {0};
        try (TextInput in = new TextInput(arguments.operand(1))) {
            job.assign(() -> {
                int part = in.number(
                        "a cell's part",
                        0,
                        stated > 0 ? stated - 1 : (int) Math.min(Integer.MAX_VALUE, totals.cells()) - 1);
                in.endLine("a cell's part (--distribute reads one number on each line)");
                highest[0] = Math.max(highest[0], part);
                return part;
            });
            if (in.more()) {
                throw in.error("there are more lines than the input's " + totals.cells() + " cells");
            }
        }
        StandIn standIn = standIn(totals, stated > 0 ? stated : highest[0] + 1);
        Figures figures = report(standIn).figures();
        standIn.options().doubt(figures);
        if (arguments.has(Flag.JSON)) {
            console.print(CheckCommand.json(figures).put("cells", totals.cells()));
        } else {
            console.print(Summary.of(figures)
                    + Summary.line("model", standIn.options().origin().model()));
        }
        if (!figures.score().fits(figures.problem().parts())) {
            console.say("the partition does not fit: " + Summary.fullest(figures) + "; it would with "
                    + Summary.leastCapacity(figures));
            return ExitCode.NO_FIT;
        }
        return ExitCode.DONE;
    }

    private SpreadJob.Totals read() {
        return job.read(
                sink -> StreamedFiles.read(arguments.operand(0), !arguments.has(Flag.NO_LINKS), sink, console::warn),
                arguments.choice(Flag.NEIGHBORS, ModelOptions.Neighbors.FACE) == ModelOptions.Neighbors.NODE,
                arguments.has(Flag.NODE_MEMORY),
                console::warn);
    }

    private ModelOptions options(SpreadJob.Totals totals, int parts) {
        long[] time = new long[parts];
        time[0] = totals.time();
        return new ModelOptions(
                arguments,
                console,
                () -> new Input(
                        "distributed",
                        new Graph(new int[parts + 1], new int[0]),
                        Optional.empty(),
                        totals.hasNodes() ? Optional.of(Rows.empty(parts)) : Optional.empty(),
                        Optional.empty(),
                        Optional.of(new WeightColumn(time, BigDecimal.ONE)),
                        totals.hasMemoryWeights() ? Optional.of(WeightColumn.ones(parts)) : Optional.empty()));
    }

    private StandIn standIn(SpreadJob.Totals totals, int parts) {
        if (parts > totals.cells()) {
            throw GhostfitException.badInput("cannot split " + totals.cells() + " cells into " + parts + " parts");
        }
        ModelOptions options = options(totals, parts);
        Problem problem = options.problem(parts);
        if (problem.parts().speeds().working().length < parts) {
            throw GhostfitException.badInput("--distribute cannot be used with a speed of 0 in --speeds");
        }
        Bounds bounds = SpreadBounds.of(problem, totals);
        Goal goal = Goal.of(problem, bounds, search.epsilon(), search.imbalance());
        return new StandIn(options, problem, totals, bounds, goal, SpreadModel.of(problem, goal, search));
    }

    private Report report(StandIn standIn) {
        Tally tally = job.count(standIn.model());
        Problem problem = tally.withContacts(standIn.problem());
        Score score = tally.score(problem);
        // The bounds hold for any partition, so no tool's can be below them.
        Status status = Status.of(problem, score, standIn.bounds(), standIn.goal(), search.epsilon());
        Outcome outcome = new Outcome(
                status,
                score.lists().owner(),
                score,
                tally.compactness(),
                standIn.bounds(),
                standIn.goal(),
                new long[ranks],
                DpTraffic.NONE,
                OptionalInt.empty(),
                List.of());
        return Report.of(problem, standIn.options().capacities(problem.parts().count()), outcome, search.imbalance())
                .in(standIn.options().unit());
    }

    /** Returns the report as it was written. */
    private Json write(ResultFolder folder, StandIn standIn, Report report, Map<String, String> sources) {
        Origin origin = standIn.options().origin();
        int parts = standIn.problem().parts().count();
        Map<String, ResultFolder.Content> files = new LinkedHashMap<>();
        files.put(
                ResultFolder.PAGE,
                new ReportPage(origin, report, Optional.empty(), console.warnings()).with(Optional.empty())::writeTo);
        if (report.outcome().status().hasPartition()) {
            files.put(ResultFolder.PARTITION, job::writePartition);
            IntStream.range(0, parts).forEach(part -> files.put(PartFile.name(part), out -> job.writePart(part, out)));
        }
        List<Json> written = new ArrayList<>();
        files.put(ResultFolder.REPORT, out -> {
            // A job that has lost a rank will fail, so it must not replace the earlier result.
            job.requireAllRanks();
            Json options =
                    SearchCommands.options(arguments, search, job.threads()).put("distribute", true);
            written.add(report.json(clock, origin, options, List.copyOf(console.warnings()))
                    .put("cells", standIn.totals().cells()));
            written.get(0).writeTo(out);
        });
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(Manifest.STATUS, report.outcome().status().word());
        facts.put(Manifest.CELLS, Long.toString(standIn.totals().cells()));
        facts.put(Manifest.PARTS, Integer.toString(parts));
        facts.putAll(sources);
        // One thread, since each file is a collective.
        folder.write(facts, files, ThreadPool.CALLER)
                .ifPresent(kept -> console.say("the earlier files are now in " + kept));
        return written.get(0);
    }
}
