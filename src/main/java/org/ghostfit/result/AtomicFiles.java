package org.ghostfit.result;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.ghostfit.base.GhostfitException;

/** Files that go beside the input, as METIS's do. All are written whole before any takes the place of an earlier one. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Fails now, rather than after a long search. */
    public static void requireWritable(Path file) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (folder.startsWith("/dev/fd") || folder.equals(Path.of("/dev")) || folder.startsWith("/proc")) {
            throw GhostfitException.badInput("cannot write " + file + " beside a pipe; use -nooutput with -o DIR");
        }
        if (Files.isDirectory(file) || (Files.exists(folder) && !Files.isWritable(folder))) {
            throw GhostfitException.failure("cannot write " + file + ": "
                    + (Files.isDirectory(file) ? "a folder of that name is in the way" : "permission denied"));
        }
    }

    public static void write(Map<Path, ResultFolder.Content> files) {
        files.keySet().forEach(AtomicFiles::requireWritable);
        try {
            for (Map.Entry<Path, ResultFolder.Content> file : files.entrySet()) {
                Path draft = draftOf(file.getKey());
                // This also covers a signal.
                draft.toFile().deleteOnExit();
                try (OutputStream out = Files.newOutputStream(draft)) {
                    file.getValue().writeTo(out);
                }
            }
            for (Path file : files.keySet()) {
                Files.move(draftOf(file), file, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw GhostfitException.failure("cannot write " + files.keySet() + ": " + GhostfitException.cause(e));
        }
    }

    /** One file, whose folder is made if need be. */
    public static void writeInFolder(Path file, ResultFolder.Content content) {
        try {
            Path folder = file.toAbsolutePath().resolveSibling("");
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw GhostfitException.failure("cannot write " + file + ": " + GhostfitException.cause(e));
        }
        write(Map.of(file, content));
    }

    private static Path draftOf(Path file) {
        return file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid());
    }
}
