package org.ghostfit.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostfit.cluster.Pause;

/** How a command ended. */
public record Run(int exit, String out, String err) {
    /** A process that is under way. */
    public record Started(Process process, Path out, Path err) {
        /** One that hangs is ended, with all that it started. */
        public Run await() {
            try {
                if (!process.waitFor(3, TimeUnit.MINUTES)) {
                    process.descendants().forEach(ProcessHandle::destroyForcibly);
                    process.destroyForcibly();
                    throw new AssertionError("hung: " + Files.readString(out) + Files.readString(err));
                }
                return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
            } catch (IOException | InterruptedException e) {
                throw new AssertionError(e);
            }
        }

        /** Returns as soon as the process has brought something about. */
        public Started until(BooleanSupplier condition) {
            assertTrue(
                    Pause.until(() -> condition.getAsBoolean() || !process.isAlive(), 120_000) && process.isAlive(),
                    () -> "it never got there: " + await());
            return this;
        }
    }

    /** Runs a process in a folder, with more environment. */
    public static Run of(Path folder, Map<String, String> environment, Object... words) {
        return start(folder, environment, words).await();
    }

    /** A list among the words stands for its elements. */
    public static Started start(Path folder, Map<String, String> environment, Object... words) {
        try {
            Path out = Files.createTempFile(folder, "out", ".log");
            Path err = Files.createTempFile(folder, "err", ".log");
            ProcessBuilder builder = new ProcessBuilder(
                            flat(Arrays.asList(words)).toList())
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().putAll(environment);
            return new Started(builder.start(), out, err);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static Stream<String> flat(Object word) {
        return word instanceof List<?> list ? list.stream().flatMap(Run::flat) : Stream.of(word.toString());
    }

    /** Elsewhere a missing facility skips the test; in CI it fails it. */
    public static void need(boolean present, String otherwise) {
        assertTrue(present || System.getenv("CI") == null, otherwise);
        if (!present) {
            System.err.println("Skipped: " + otherwise);
        }
        assumeTrue(present, otherwise);
    }

    public static void needMpj() {
        need(Files.exists(Path.of("native-free/mpj/lib/mpj.jar")), "MPJ Express is missing");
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
