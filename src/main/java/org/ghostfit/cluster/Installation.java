package org.ghostfit.cluster;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;

/** The files that a rank is started from. */
record Installation(Path mpjHome, String jar) {
    /**
     * Ranks leave the optimising compiler no core of its own, and all wait for the one that it holds up. So it gets only
     * code that is over ten times as hot as usual.
     */
    private static final List<String> FOR_BUSY_CORES = List.of(
            "-XX:Tier4InvocationThreshold=60000",
            "-XX:Tier4MinInvocationThreshold=6000",
            "-XX:Tier4CompileThreshold=200000",
            "-XX:Tier4BackEdgeThreshold=500000");

    static Installation find() throws IOException {
        try {
            return new Installation(
                    home(),
                    Path.of(Installation.class
                                    .getProtectionDomain()
                                    .getCodeSource()
                                    .getLocation()
                                    .toURI())
                            .toString());
        } catch (URISyntaxException e) {
            throw new IOException("cannot locate ghostfit.jar", e);
        }
    }

    /** The home that {@code native-free/mpj-home} assembles, or else MPJ_HOME as it is. */
    private static Path home() throws IOException {
        if (root().isEmpty()) {
            return Stream.ofNullable(System.getenv("MPJ_HOME"))
                    .map(Path::of)
                    .filter(home -> Files.exists(home.resolve("lib/starter.jar")))
                    .findFirst()
                    .map(Path::toAbsolutePath)
                    .orElseThrow(() -> GhostfitException.failure(
                            "several ranks need MPJ Express 0.44: set MPJ_HOME to it, or use the ghostfit launcher"));
        }
        Process script = new ProcessBuilder("bash", root().get() + "/native-free/mpj-home")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String home = new String(script.getInputStream().readAllBytes(), Charset.defaultCharset()).strip();
        if (script.onExit().join().exitValue() != 0) {
            throw GhostfitException.failure("several ranks need MPJ Express");
        }
        return Path.of(home);
    }

    /** The launcher's folder, if it started this JVM. */
    static Optional<String> root() {
        return Optional.ofNullable(System.getProperty("ghostfit.root"));
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** Those of this JVM, with any that JAVA_TOOL_OPTIONS gave it. They come last, and so override ours. */
    static List<String> javaOptions() {
        List<String> options = new ArrayList<>(FOR_BUSY_CORES);
        options.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        return options;
    }

    /**
     * Our jar, and MPJ's by their names. With ours on it, the ranks of a JVM share our classes. It comes first, so that the
     * launcher's class archive still fits.
     */
    String classPath(String... names) {
        return Stream.of(names)
                .map(name -> File.pathSeparator + mpjHome.resolve("lib").resolve(name + ".jar"))
                .collect(Collectors.joining("", jar, ""));
    }
}
