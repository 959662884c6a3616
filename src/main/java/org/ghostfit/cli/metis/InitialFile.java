package org.ghostfit.cli.metis;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Flag;
import org.ghostfit.read.graph.LibraryCall;
import org.ghostfit.result.PartitionWriter;

/** The parts that a call restarts from, in a temporary file, so that they are an {@code --initial} like any other. */
final class InitialFile implements AutoCloseable {
    private final Optional<Path> file;
    private final Arguments arguments;

    /** The user's own options overrule the call's. With more parts than vertices, there is nothing to keep. */
    InitialFile(LibraryCall call, int parts, Arguments given) {
        int[] home = call.home();
        // Unless moves count, a part beyond the last joins one of the others.
        boolean keepsAll = call.restart() == LibraryCall.Restart.FEW_MOVES && !given.has(Flag.MINIMIZE);
        file = home.length < parts || given.has(Flag.INITIAL)
                ? Optional.empty()
                : Optional.of(written(Arrays.stream(home)
                        .map(part -> part % (keepsAll ? home.length : parts))
                        .toArray()));
        Arguments started =
                file.map(path -> given.with(Flag.INITIAL, path.toString())).orElse(given);
        boolean fewMoves = call.restart() == LibraryCall.Restart.FEW_MOVES && started.has(Flag.INITIAL);
        arguments = fewMoves && !given.has(Flag.MINIMIZE) ? started.with(Flag.MINIMIZE, "moves") : started;
    }

    private static Path written(int[] home) {
        try {
            Path path = Files.createTempFile("ghostfit-initial", ".txt");
            // If the caller dies, the process exits from another thread.
            path.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(path)) {
                PartitionWriter.writeMetis(home, out);
            }
            return path;
        } catch (IOException e) {
            throw GhostfitException.failure(
                    "cannot write the present parts to a temporary file: " + GhostfitException.cause(e));
        }
    }

    Arguments arguments() {
        return arguments;
    }

    @Override
    public void close() throws IOException {
        if (file.isPresent()) {
            Files.deleteIfExists(file.get());
        }
    }
}
