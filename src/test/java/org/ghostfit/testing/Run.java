package org.ghostfit.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a command ended. */
public record Run(int exit, String out, String err) {
    /** Runs a process in a folder, with more environment. One that hangs is ended, with all that it started. */
    public static Run of(Path folder, Map<String, String> environment, Object... words) {
        try {
            Path out = Files.createTempFile(folder, "out", ".log");
            Path err = Files.createTempFile(folder, "err", ".log");
            ProcessBuilder builder = new ProcessBuilder(
                            Arrays.stream(words).map(Object::toString).toList())
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            if (!process.waitFor(5, TimeUnit.MINUTES)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                throw new AssertionError("hung: " + builder.command() + Files.readString(out) + Files.readString(err));
            }
            return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** The value of a key in JSON as we write it, without blanks. */
    public static String field(String json, String key) {
        Matcher match = Pattern.compile("\"" + key + "\" : (.*?),?\n").matcher(json);
        assertTrue(match.find(), "no " + key + " in " + json);
        return match.group(1).replace(" ", "");
    }

    /** Asserts the exit code, and that the error stream has the text and no stack trace. */
    public Run ends(int code, String message) {
        assertEquals(code, exit, out + err);
        assertTrue(err.contains(message), err);
        assertFalse(err.contains("\tat ") || err.contains("internal error"), err);
        return this;
    }
}
