package org.ghostfit.read.common;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.ghostfit.base.GhostfitException;

/** Finds the files that a file names. A name is only ever a path on this machine, and never a URL. */
public final class NamedFiles {
    private NamedFiles() {}

    /** Empty unless the name, taken from the file's folder, is a regular file: a pipe or a device might never end. */
    public static Optional<Path> beside(Path file, String name) {
        return path(file, name).filter(Files::isRegularFile);
    }

    static Optional<Path> path(Path file, String name) {
        try {
            return Optional.of(file.resolveSibling(name.replace('\\', '/')));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** For a file that is found by its name, and that the user has not asked to be waited for. It may be missing. */
    public static Path refusingPipe(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw GhostfitException.badInput(
                    file + ": is a pipe or a device, which might never end; a mesh's files must be regular ones");
        }
        return file;
    }
}
