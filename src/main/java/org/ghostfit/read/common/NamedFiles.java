package org.ghostfit.read.common;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Finds the files that a file names. A name is only ever a path on this machine, and never a URL. */
public final class NamedFiles {
    private NamedFiles() {}

    /** Empty unless the name, taken from the file's folder, is a regular file: a pipe or a device might never end. */
    public static Optional<Path> beside(Path file, String name) {
        try {
            return Optional.of(file.resolveSibling(name.replace('\\', '/'))).filter(Files::isRegularFile);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
