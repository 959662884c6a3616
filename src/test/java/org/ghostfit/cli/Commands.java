package org.ghostfit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ghostfit.cli.command.ResultWriter;
import org.ghostfit.cli.option.Console;
import org.ghostfit.comm.Communicator;
import org.ghostfit.model.Problem;
import org.ghostfit.testing.Problems;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;

/** Runs command lines in the test's own JVM. */
public final class Commands {
    private Commands() {}

    /** In the line, FIG and PLATE stand for the examples, and @ for the folder. Further words are taken as they are. */
    public static Run run(Path folder, String line, String... more) {
        return run(folder, false, line, more);
    }

    public static Run run(Path folder, boolean exitIsLost, String line, String... more) {
        Stream<String> first = Arrays.stream(line.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.replace("FIG", "examples/figure5.graph")
                        .replace("PLATE", "examples/plate.msh")
                        .replace("@", folder + "/"));
        List<String> words = Stream.concat(first, Arrays.stream(more)).toList();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
        if (exitIsLost) {
            ResultWriter.markUnfinished(words);
        }
        int exit = Main.run(words, console, Communicator.solo(), exitIsLost);
        return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The words of an exact run on a strip, whose file is written into the folder. They lack the -o. */
    public static List<Object> exactJob(Path folder, int rows, int columns, int parts, double room) {
        Problem problem = Problems.strip(rows, columns, parts, room, 4);
        Path graph =
                Samples.write(folder.resolve("a strip's " + rows + "x" + columns + ".graph"), Samples.metis(problem));
        long[] capacity = problem.parts().capacity();
        String memory = capacity[0] + "," + (parts - 1) + "x" + capacity[1];
        return List.of("partition", graph, "-k", parts, "--memory", memory, "--method", "exact");
    }

    /** One that spends some seconds in the DP's last run, and so can be interrupted there. */
    public static List<Object> longJob(Path folder) {
        return List.of(exactJob(folder, 2, 13, 2, 1.4), "--no-pruning");
    }
}
