package org.ghostfit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.ghostfit.testing.Run;
import org.ghostfit.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked into a path with blanks. */
class InstallIT {
    private static final Path ROOT = Path.of("").toAbsolutePath();

    @TempDir
    Path folder;

    private Path home;

    /** A Java agent that loads the library which its argument names. */
    public static final class Loader {
        private Loader() {}

        public static void premain(String library) {
            System.load(library);
        }
    }

    @BeforeEach
    void unpack() throws IOException {
        Run.needMpj();
        home = Files.createDirectory(folder.resolve("an installed ghostfit"));
        Run.of(
                        folder,
                        Map.of(),
                        "sh",
                        "-c",
                        "tar xzf \"$0\"/target/ghostfit-*.tar.gz --strip-components=1 -C \"$1\"",
                        ROOT,
                        home)
                .ends(0, "");
    }

    @Test
    void theReadmesCommandsRun() throws IOException {
        List<String> commands = Files.readAllLines(home.resolve("README.md")).stream()
                .filter(line -> line.startsWith("    "))
                .map(String::strip)
                .toList();
        assertTrue(commands.contains("mvn verify") && commands.size() > 3, commands.toString());
        for (String command : commands) {
            if (!command.startsWith("mvn ")) {
                Run.of(home, Map.of(), "sh", "-c", command).ends(0, "");
            }
        }
    }

    /** Root may write anywhere, so the folder is also mounted read-only. */
    @Test
    void itRunsReadOnlyThroughALinkWithoutMavenOnEveryJavaHere() throws IOException {
        Run.need(
                Run.of(folder, Map.of(), "unshare", "--map-root-user", "--mount", "true")
                                .exit()
                        == 0,
                "cannot make a mount namespace");
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("ghostfit")));
        assertTrue(Samples.write(folder.resolve("mvn"), "#!/bin/sh\nexit 9\n")
                .toFile()
                .setExecutable(true));
        List<Object> readOnly = List.of(
                "unshare",
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                "mount --bind -o ro \"$0\" \"$0\" && exec \"$@\"",
                home);
        for (Path java : javas()) {
            Map<String, String> environment =
                    Map.of("JAVA_HOME", java.toString(), "PATH", folder + ":" + System.getenv("PATH"));
            assertTrue(Run.of(folder, environment, readOnly, link, "--version")
                    .ends(0, "")
                    .out()
                    .matches("ghostfit \\d+[.]\\d+[.]\\d+\n"));
            for (int ranks = 1; ranks <= 2; ranks++) {
                Run run = Run.of(
                        folder,
                        environment,
                        readOnly,
                        link,
                        "partition",
                        home.resolve("examples/figure5.graph"),
                        "-k",
                        2,
                        "--memory",
                        21,
                        "--ranks",
                        ranks,
                        "-o",
                        "o");
                assertEquals("", run.ends(0, "").err());
                assertEquals("15", Run.field(Files.readString(folder.resolve("o/report.json")), "makespan"));
            }
        }
    }

    /** This one, and those from 17 on that are installed beside it. */
    private static List<Path> javas() throws IOException {
        Path own = Path.of(System.getProperty("java.home"));
        try (Stream<Path> beside = Files.list(own.getParent())) {
            return Stream.concat(
                            Stream.of(own),
                            beside.filter(other -> !Files.isSymbolicLink(other)
                                    && Files.isExecutable(other.resolve("bin/java"))
                                    && other.getFileName().toString().matches(".*-(1[7-9]|[2-9]\\d)\\b.*")))
                    .distinct()
                    .toList();
        }
    }

    @Test
    void theCheckForNativeCodePassesAndCanFail() throws IOException {
        Path check = home.resolve("native-free/check");
        Run.of(folder, Map.of(), check).ends(0, "");
        Path library = Files.copy(
                Path.of(System.getProperty("java.home"), "lib", System.mapLibraryName("prefs")),
                folder.resolve("plain"));
        Path agent = folder.resolve("agent.jar");
        String loader = Loader.class.getName().replace('.', '/') + ".class";
        writeJar(
                agent,
                Map.of(
                        "META-INF/MANIFEST.MF",
                        ("Premain-Class: " + Loader.class.getName() + "\n").getBytes(UTF_8),
                        loader,
                        Files.readAllBytes(ROOT.resolve("target/test-classes").resolve(loader))));
        Run.of(folder, Map.of("GHOSTFIT_JAVA_OPTS", "-javaagent:" + agent + "=" + library), check, "--ranks", 1)
                .ends(1, "the run loaded");
        writeJar(home.resolve("native-free/mpj/lib/more.jar"), Map.of("data", Files.readAllBytes(library)));
        Run.of(folder, Map.of(), check).ends(1, "more.jar/data is native code");
    }

    private static void writeJar(Path jar, Map<String, byte[]> files) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                out.putNextEntry(new JarEntry(file.getKey()));
                out.write(file.getValue());
            }
        }
    }
}
