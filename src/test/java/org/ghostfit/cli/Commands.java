package org.ghostfit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ghostfit.comm.Communicator;
import org.ghostfit.testing.Run;

/** Runs command lines in the test's own JVM. */
final class Commands {
    private Commands() {}

    /** In the line, FIG and PLATE stand for the examples, and @ for the folder. Further words are taken as they are. */
    static Run run(Path folder, String line, String... more) {
        return run(folder, false, line, more);
    }

    static Run run(Path folder, boolean exitIsLost, String line, String... more) {
        Stream<String> first = Arrays.stream(line.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.replace("FIG", "examples/figure5.graph")
                        .replace("PLATE", "examples/plate.msh")
                        .replace("@", folder + "/"));
        List<String> words = Stream.concat(first, Arrays.stream(more)).toList();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
        int exit = Main.run(words, console, Communicator.solo(), exitIsLost);
        return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
    }
}
