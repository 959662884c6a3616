package org.ghostfit.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cluster.Job;
import org.ghostfit.cluster.Pipes;
import org.ghostfit.report.Origin;
import org.ghostfit.report.ScalingPlot;
import org.ghostfit.report.ScalingPoint;
import org.ghostfit.report.ScalingRun;
import org.ghostfit.report.ScalingStudy;
import org.ghostfit.report.Summary;
import org.ghostfit.result.AtomicFiles;
import org.ghostfit.result.Checksum;
import org.ghostfit.result.ResultFolder;

/** The command {@code scale}. Each run is a job of its own under MPJ, the one on one rank too, so all start cold. */
final class ScaleCommand {
    private static final String PEAKS = "peaks.txt";

    private record Setting(int parts, int threads, int ranks) {
        String words() {
            return parts + " parts on " + ranks + (ranks == 1 ? " rank of " : " ranks of ") + threads
                    + (threads == 1 ? " thread" : " threads");
        }
    }

    private final Arguments arguments;
    private final Console console;
    private final Placement placement;
    private final Path folder;

    /** Whether more than the ranks vary, so that they alone cannot name a result. */
    private final boolean sweeps;

    private final List<Setting> settings = new ArrayList<>();

    /** For each number of parts, the first setting that gave each partition. */
    private final Map<Integer, Map<String, Setting>> results = new LinkedHashMap<>();

    private final Set<Integer> partsWithoutFit = new TreeSet<>();

    ScaleCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        Stream.of(Flag.PARTS, Flag.OUTPUT).forEach(arguments::require);
        placement = Placement.of(arguments, console);
        folder = arguments.path(Flag.OUTPUT).orElseThrow();
        int[] parts = counts(Flag.PARTS, Integer.MAX_VALUE);
        // One thread a rank unless the user says otherwise, or one rank would already use every core.
        int[] threads = counts(Flag.THREADS, Arguments.MOST_RANKS);
        sweeps = parts.length * threads.length > 1;
        if (!sweeps) {
            arguments.require(Flag.RANKS);
        }
        for (int k : parts) {
            for (int t : threads) {
                Arrays.stream(counts(Flag.RANKS, Arguments.MOST_RANKS))
                        .forEach(ranks -> settings.add(new Setting(k, t, ranks)));
            }
        }
    }

    int run() {
        Pipes.refuse(words(settings.get(0)), "each run of a study reads it again");
        long repeats = arguments.whole(Flag.REPEATS, 1, 1, 1000);
        List<ScalingPoint> points = new ArrayList<>();
        ScalingStudy study = new ScalingStudy(points, placement.deviceName());
        for (Setting setting : settings) {
            List<ScalingRun> runs = new ArrayList<>();
            while (runs.size() < repeats) {
                int code = measure(setting, runs);
                if (code != ExitCode.DONE && code != ExitCode.NO_FIT) {
                    console.say("the study ends at " + setting.words()
                            + (points.isEmpty() ? "" : "; " + folder + " has the runs so far"));
                    return code;
                }
            }
            points.add(new ScalingPoint(runs));
            write(study);
        }
        console.print(
                study.table() + Summary.line("machine", study.machine()) + Summary.line("device", study.placement()));
        results.values().stream().filter(found -> found.size() > 1).findFirst().ifPresent(found -> {
            throw GhostfitException.failure("the results differ, first for "
                    + found.values().stream().map(Setting::words).toList()
                    + "; only a time limit or a full heap may cause that");
        });
        console.print(Summary.line("results", results.size() > 1 ? "identical for each number of parts" : "identical")
                + Summary.line("written", folder.resolve(ScalingStudy.CSV) + " and " + ScalingPlot.SVG));
        if (partsWithoutFit.isEmpty()) {
            return ExitCode.DONE;
        }
        console.say("no partition that fits was found for -k "
                + partsWithoutFit.stream().map(String::valueOf).collect(Collectors.joining(","))
                + ", so those rows time a search that failed");
        return ExitCode.NO_FIT;
    }

    private int[] counts(Flag flag, int most) {
        String list = arguments.text(flag).orElse("1");
        int[] counts = Arrays.stream(list.split(",", -1))
                .map(String::strip)
                .mapToInt(count -> count.matches("\\d{1,9}") ? Integer.parseInt(count) : 0)
                .sorted()
                .distinct()
                .toArray();
        if (counts[0] < 1 || counts[counts.length - 1] > most) {
            throw Arguments.wrong(flag, list, "a list such as 1,2,4 of numbers from 1 to " + most);
        }
        return counts;
    }

    /** Returns the job's exit code. A job that failed has said why, and adds no run. */
    private int measure(Setting setting, List<ScalingRun> runs) {
        Path result = resultOf(setting);
        console.say("running " + setting.words());
        long start = System.nanoTime();
        int code = placement.run(new Job.Task(setting.ranks(), words(setting), Redirect.DISCARD, console::say));
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        if (code == ExitCode.NO_FIT) {
            partsWithoutFit.add(setting.parts());
        } else if (code != ExitCode.DONE) {
            return code;
        }
        try {
            ScalingRun run = ScalingRun.read(
                    result.resolve(ResultFolder.REPORT),
                    result.resolve(PEAKS),
                    seconds,
                    Math.min(setting.ranks(), placement.hostCount()));
            String partition = code == ExitCode.DONE ? Checksum.ofFile(result.resolve(ResultFolder.PARTITION)) : "";
            results.computeIfAbsent(setting.parts(), parts -> new LinkedHashMap<>())
                    .putIfAbsent(run.status() + partition, setting);
            runs.add(run);
            return code;
        } catch (IOException e) {
            throw GhostfitException.failure("cannot read the result in " + result + ": " + GhostfitException.cause(e));
        }
    }

    private Path resultOf(Setting setting) {
        return folder.resolve((sweeps ? "parts-" + setting.parts() + "-threads-" + setting.threads() + "-" : "")
                + "ranks-" + setting.ranks());
    }

    private List<String> words(Setting setting) {
        Path result = resultOf(setting);
        List<String> words = new ArrayList<>(List.of(
                "partition",
                "--output=" + result,
                "--peaks=" + result.resolve(PEAKS),
                "--parts=" + setting.parts(),
                "--threads=" + setting.threads()));
        List<String> own = Stream.of(Flag.OUTPUT, Flag.PARTS, Flag.THREADS, Flag.RANKS, Flag.REPEATS)
                .map(Flag::longName)
                .toList();
        for (Option option : arguments.line().getOptions()) {
            if (!own.contains(option.getLongOpt())) {
                words.add("--" + option.getLongOpt() + (option.hasArg() ? "=" + option.getValue() : ""));
            }
        }
        words.addAll(List.of("--", arguments.operand(0).toString()));
        return words;
    }

    private void write(ScalingStudy study) {
        String command = new Origin(arguments.operand(0).toString(), arguments.all(), "").command();
        AtomicFiles.write(Map.of(
                folder.resolve(ScalingStudy.CSV),
                study::writeCsv,
                folder.resolve(ScalingPlot.SVG),
                new ScalingPlot(study, command)::writeTo));
    }
}
