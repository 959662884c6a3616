package org.ghostfit.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostfit.io.Streams;
import org.ghostfit.model.GhostfitException;

/**
 * Runs a command on several ranks of MPJ's multicore device, in a JVM of its own, and learns how it ended.
 *
 * <p>mpjrun loses the exit code and mixes the streams, so this starts the class that mpjrun would. That class too ends
 * with 0 after an error. So rank 0 adds an offset to its code, and any other code means that the job was lost.
 */
final class LocalRanks {
    private static final String PARENT = "ghostfit.parent";
    private static final int OFFSET = 64;
    private static final List<String> JARS = List.of("smpdev", "xdev", "mpjbuf", "loader2", "starter", "mpiExp");

    private LocalRanks() {}

    static int run(int ranks, List<String> words) {
        try {
            Path home = home();
            ProcessBuilder builder = new ProcessBuilder(command(home, ranks, words)).inheritIO();
            builder.environment().put("MPJ_HOME", home.toString());
            // Its options are already among those passed on.
            builder.environment().remove("JAVA_TOOL_OPTIONS");
            Process child = builder.start();
            Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
            int code = child.waitFor() - OFFSET;
            if (code < Exit.DONE || code > Exit.NO_FIT) {
                throw GhostfitException.failure("the ranks ended without a result (status " + (code + OFFSET) + ")");
            }
            return code;
        } catch (IOException e) {
            throw GhostfitException.failure("cannot start the ranks: " + Streams.cause(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw GhostfitException.failure("interrupted");
        }
    }

    /** On rank 0: the status that tells the given exit code to whoever started the job. */
    static int status(int code) {
        return haveParent() ? code + OFFSET : code;
    }

    /** Whether these ranks were started here, rather than by mpjrun. */
    static boolean haveParent() {
        return Long.getLong(PARENT) != null;
    }

    /** On rank 0: ends the ranks if their parent is killed outright, which runs no hook of its own. */
    static void endWithParent() {
        Long parent = Long.getLong(PARENT);
        if (parent != null) {
            ProcessHandle.of(parent).ifPresent(process -> {
                var unused = process.onExit().thenRun(() -> Runtime.getRuntime().halt(Exit.FAILURE));
            });
        }
    }

    private static List<String> command(Path home, int ranks, List<String> words) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
        command.add("-Djdk.net.hosts.file=" + hostsFile());
        command.add("-cp");
        command.add(JARS.stream()
                .map(name -> home.resolve("lib").resolve(name + ".jar").toString())
                .collect(Collectors.joining(File.pathSeparator)));
        command.add("runtime.starter.MulticoreStarter");
        command.addAll(List.of(".", Integer.toString(ranks), "smpdev", "useLocalLoader", "EMPTY", jar()));
        command.addAll(words);
        return command;
    }

    /** MPJ looks up this host's name, though threads need none. Where that is slow or fails, so would the job. */
    private static Path hostsFile() throws IOException {
        Path name = Path.of("/proc/sys/kernel/hostname");
        String host = Files.isReadable(name)
                ? Files.readString(name).strip()
                : InetAddress.getLocalHost().getHostName();
        Path file = Files.createTempFile("ghostfit-", ".hosts");
        file.toFile().deleteOnExit();
        return Files.writeString(file, "127.0.0.1 localhost " + host + "\n");
    }

    private static String jar() throws IOException {
        try {
            return Path.of(Main.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException e) {
            throw new IOException("cannot locate ghostfit.jar", e);
        }
    }

    /** The home that {@code native-free/mpj-home} assembles, or else MPJ_HOME as it is. */
    private static Path home() throws IOException, InterruptedException {
        String root = System.getProperty("ghostfit.root");
        if (root == null) {
            return Stream.ofNullable(System.getenv("MPJ_HOME"))
                    .map(Path::of)
                    .filter(home -> Files.exists(home.resolve("lib/starter.jar")))
                    .findFirst()
                    .orElseThrow(() -> GhostfitException.failure(
                            "--ranks needs MPJ Express 0.44: set MPJ_HOME to it, or use the ghostfit launcher"));
        }
        Process script = new ProcessBuilder("bash", root + "/native-free/mpj-home")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String home = new String(script.getInputStream().readAllBytes(), Charset.defaultCharset()).strip();
        if (script.waitFor() != 0) {
            throw GhostfitException.failure("--ranks needs MPJ Express");
        }
        return Path.of(home);
    }
}
