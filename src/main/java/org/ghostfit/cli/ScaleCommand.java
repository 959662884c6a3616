package org.ghostfit.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.cluster.Job;
import org.ghostfit.cluster.Pipes;
import org.ghostfit.report.ScalingPlot;
import org.ghostfit.report.ScalingRun;
import org.ghostfit.report.ScalingStudy;
import org.ghostfit.report.Summary;
import org.ghostfit.result.AtomicFiles;
import org.ghostfit.result.Checksum;
import org.ghostfit.result.ResultFolder;

/** The command {@code scale}. Each run is a job of its own under MPJ, the one on one rank too, so all start cold. */
final class ScaleCommand {
    private final Arguments arguments;
    private final Console console;
    private final Placement placement;
    private final Path folder;
    private final Map<String, Integer> ranksByPartition = new LinkedHashMap<>();
    private int code;

    ScaleCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        Stream.of(Flag.PARTS, Flag.RANKS, Flag.OUTPUT).forEach(arguments::require);
        placement = Placement.of(arguments, console);
        folder = arguments.path(Flag.OUTPUT).orElseThrow();
    }

    int run() {
        Pipes.refuse(words(folder), "each run of a study reads it again");
        long repeats = arguments.whole(Flag.REPEATS, 1, 1, 1000);
        List<ScalingRun> medians = new ArrayList<>();
        for (int ranks : counts()) {
            List<ScalingRun> runs = new ArrayList<>();
            while (runs.size() < repeats) {
                Optional<ScalingRun> run = measure(ranks);
                if (run.isEmpty()) {
                    console.say("the study ends at " + ranks + " ranks"
                            + (medians.isEmpty() ? "" : "; " + folder + " has the runs so far"));
                    return code;
                }
                runs.add(run.get());
            }
            runs.sort(Comparator.comparingDouble(ScalingRun::seconds));
            medians.add(runs.get((runs.size() - 1) / 2));
            write(new ScalingStudy(medians));
        }
        console.print(new ScalingStudy(medians).table());
        if (ranksByPartition.size() > 1) {
            throw GhostfitException.failure("the results differ, first on these numbers of ranks: "
                    + ranksByPartition.values() + "; only a time limit or a full heap may cause that");
        }
        console.print(Summary.line("results", "identical")
                + Summary.line("written", folder.resolve(ScalingStudy.CSV) + " and " + ScalingPlot.SVG));
        return code;
    }

    private int[] counts() {
        String list = arguments.text(Flag.RANKS).orElseThrow();
        int[] counts = Arrays.stream(list.split(",", -1))
                .map(String::strip)
                .mapToInt(count -> count.matches("\\d{1,4}") ? Integer.parseInt(count) : 0)
                .sorted()
                .distinct()
                .toArray();
        if (counts[0] < 1 || counts[counts.length - 1] > Arguments.MOST_RANKS) {
            throw Arguments.wrong(
                    Flag.RANKS, list, "a list such as 1,2,4 of numbers from 1 to " + Arguments.MOST_RANKS);
        }
        return counts;
    }

    /** Empty if the job failed, and has said why. */
    private Optional<ScalingRun> measure(int ranks) {
        Path result = folder.resolve("ranks-" + ranks);
        console.say("running on " + ranks + (ranks == 1 ? " rank" : " ranks"));
        long start = System.nanoTime();
        code = placement.run(new Job.Task(ranks, words(result), Redirect.DISCARD, console::say));
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        if (code != ExitCode.DONE && code != ExitCode.NO_FIT) {
            return Optional.empty();
        }
        try {
            ScalingRun run = ScalingRun.read(result.resolve(ResultFolder.REPORT), seconds, placement.hostCount());
            ranksByPartition.putIfAbsent(
                    run.status()
                            + (code == ExitCode.DONE ? Checksum.ofFile(result.resolve(ResultFolder.PARTITION)) : ""),
                    ranks);
            return Optional.of(run);
        } catch (IOException e) {
            throw GhostfitException.failure("cannot read the result in " + result + ": " + GhostfitException.cause(e));
        }
    }

    /** One thread a rank unless the user says otherwise, or one rank would already use every core. */
    private List<String> words(Path result) {
        List<String> words = new ArrayList<>(List.of("partition", "--output=" + result));
        List<String> own = Stream.of(Flag.OUTPUT, Flag.RANKS, Flag.REPEATS)
                .map(Flag::longName)
                .toList();
        for (Option option : arguments.line().getOptions()) {
            if (!own.contains(option.getLongOpt())) {
                words.add("--" + option.getLongOpt() + (option.hasArg() ? "=" + option.getValue() : ""));
            }
        }
        if (!arguments.has(Flag.THREADS)) {
            words.add("--threads=1");
        }
        words.addAll(List.of("--", arguments.operand(0).toString()));
        return words;
    }

    private void write(ScalingStudy study) {
        AtomicFiles.write(Map.of(
                folder.resolve(ScalingStudy.CSV),
                study::writeCsv,
                folder.resolve(ScalingPlot.SVG),
                new ScalingPlot(study)::writeTo));
    }
}
