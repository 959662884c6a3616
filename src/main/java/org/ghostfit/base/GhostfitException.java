package org.ghostfit.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** An error whose message is written for the user, who sees it without a stack trace. */
public final class GhostfitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean badInput;

    public GhostfitException(boolean badInput, String message) {
        super(message);
        this.badInput = badInput;
    }

    /** Wrong usage or a wrong file: the same command will fail on any machine. */
    public static GhostfitException badInput(String message) {
        return new GhostfitException(true, message);
    }

    /** A valid request that could not be carried out. */
    public static GhostfitException failure(String message) {
        return new GhostfitException(false, message);
    }

    /** Words any error for the user. */
    public static GhostfitException of(Throwable error) {
        if (error instanceof GhostfitException known) {
            return known;
        }
        if (error instanceof OutOfMemoryError
                && String.valueOf(error.getMessage()).matches("(?i).*(direct buffer|native thread).*")) {
            return failure("out of memory outside the Java heap: " + error.getMessage());
        }
        if (error instanceof OutOfMemoryError) {
            return failure(
                    "the Java heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MiB is too small for this job; raise it with GHOSTFIT_JAVA_OPTS=-Xmx<size>, or spread the mesh over more ranks with --distribute");
        }
        StackTraceElement[] trace = error.getStackTrace();
        return failure("internal error: " + error + (trace.length > 0 ? " at " + trace[0] : ""));
    }

    public boolean isBadInput() {
        return badInput;
    }

    /** An I/O error in words; Java's own message is often just the path. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        }
        String reason = e instanceof FileSystemException failed ? failed.getReason() : e.getMessage();
        return reason == null ? "it ends early or is damaged" : reason;
    }
}
