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
import org.ghostfit.cluster.Job;
import org.ghostfit.io.Checksum;
import org.ghostfit.io.LooseFiles;
import org.ghostfit.io.ResultFolder;
import org.ghostfit.model.GhostfitException;
import org.ghostfit.report.Measurement;
import org.ghostfit.report.Study;
import org.ghostfit.report.StudyPlot;
import org.ghostfit.report.Summary;

/** The command {@code scale}. Each run is a job of its own under MPJ, the one on one rank too, so all start cold. */
final class Scale {
    private final Arguments arguments;
    private final Console console;
    private final Placement placement;
    private final Path folder;
    private final Map<String, Integer> ranksByPartition = new LinkedHashMap<>();
    private int code;

    Scale(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        Stream.of(Flag.PARTS, Flag.RANKS, Flag.OUTPUT).forEach(arguments::require);
        placement = Placement.of(arguments, console);
        folder = arguments.path(Flag.OUTPUT).orElseThrow();
    }

    int run() {
        long repeats = arguments.whole(Flag.REPEATS, 1, 1, 1000);
        List<Measurement> medians = new ArrayList<>();
        for (int ranks : counts()) {
            List<Measurement> runs = new ArrayList<>();
            while (runs.size() < repeats) {
                Optional<Measurement> run = measure(ranks);
                if (run.isEmpty()) {
                    console.say("the study ends at " + ranks + " ranks"
                            + (medians.isEmpty() ? "" : "; " + folder + " has the runs so far"));
                    return code;
                }
                runs.add(run.get());
            }
            runs.sort(Comparator.comparingDouble(Measurement::seconds));
            medians.add(runs.get((runs.size() - 1) / 2));
            write(new Study(medians));
        }
        console.print(new Study(medians).table());
        if (ranksByPartition.size() > 1) {
            throw GhostfitException.failure("the results differ, first on these numbers of ranks: "
                    + ranksByPartition.values() + "; only a time limit or a full heap may cause that");
        }
        console.print(Summary.line("results", "identical")
                + Summary.line("written", folder.resolve(Study.CSV) + " and " + StudyPlot.SVG));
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
    private Optional<Measurement> measure(int ranks) {
        Path result = folder.resolve("ranks-" + ranks);
        console.say("running on " + ranks + (ranks == 1 ? " rank" : " ranks"));
        long start = System.nanoTime();
        code = placement.run(new Job.Task(ranks, words(result), Redirect.DISCARD, console::say));
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        if (code != Exit.DONE && code != Exit.NO_FIT) {
            return Optional.empty();
        }
        try {
            Measurement run = Measurement.read(result.resolve(ResultFolder.REPORT), seconds, placement.hostCount());
            ranksByPartition.putIfAbsent(
                    run.status() + (code == Exit.DONE ? Checksum.ofFile(result.resolve(ResultFolder.PARTITION)) : ""),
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

    private void write(Study study) {
        LooseFiles.write(Map.of(
                folder.resolve(Study.CSV),
                study::writeCsv,
                folder.resolve(StudyPlot.SVG),
                new StudyPlot(study)::writeTo));
    }
}
