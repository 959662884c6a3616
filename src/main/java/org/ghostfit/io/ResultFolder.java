package org.ghostfit.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostfit.model.GhostfitException;

/**
 * Writes a result into the user's folder, and touches no other file there. Every file is first written whole under a
 * temporary name. The old report goes first and the new one comes last, so a folder with a report is never a mixture.
 */
public final class ResultFolder {
    public static final String PARTITION = "partition.txt";
    public static final String REPORT = "report.json";

    /** The bytes of one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The report comes last. */
    private static final List<String> FILES = List.of(PARTITION, REPORT);

    private final Path folder;

    /** Fails now, rather than after a long search, if the folder cannot be written. */
    public ResultFolder(Path folder) {
        this.folder = folder;
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw GhostfitException.badInput("cannot write into " + folder + ": " + existing + " is not a folder");
        }
        if (!Files.isWritable(existing)) {
            throw GhostfitException.failure("cannot write into " + folder + ": permission denied");
        }
    }

    /**
     * Replaces the result. One without a partition must neither sit beside an old partition nor destroy it, so the old
     * result then moves to a folder of its own.
     *
     * @return that folder
     */
    public Optional<Path> write(Map<String, Content> contents) {
        try {
            Files.createDirectories(folder);
            Path staging = Files.createTempDirectory(folder, ".writing-");
            try {
                for (Map.Entry<String, Content> file : contents.entrySet()) {
                    try (OutputStream out = Files.newOutputStream(staging.resolve(file.getKey()))) {
                        file.getValue().writeTo(out);
                    }
                }
                boolean orphans = !contents.containsKey(PARTITION) && Files.exists(folder.resolve(PARTITION));
                Optional<Path> previous = orphans ? Optional.of(setAside()) : Optional.empty();
                Files.deleteIfExists(folder.resolve(REPORT));
                move(staging, folder);
                return previous;
            } finally {
                try (Stream<Path> left = Files.list(staging)) {
                    for (Path file : left.toList()) {
                        Files.delete(file);
                    }
                }
                Files.delete(staging);
            }
        } catch (IOException e) {
            throw GhostfitException.failure("cannot write into " + folder + ": " + Streams.cause(e));
        }
    }

    private Path setAside() throws IOException {
        Path previous = folder.resolve("previous");
        for (int number = 2; Files.exists(previous); number++) {
            previous = folder.resolve("previous-" + number);
        }
        move(folder, Files.createDirectory(previous));
        return previous;
    }

    private static void move(Path from, Path to) throws IOException {
        for (String name : FILES) {
            if (Files.exists(from.resolve(name))) {
                Files.move(from.resolve(name), to.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }
}
