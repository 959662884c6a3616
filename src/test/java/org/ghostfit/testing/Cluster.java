package org.ghostfit.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ghostfit.cluster.Pause;

/** The hosts of {@code src/test/sh/cluster}. Commands run on its login host. */
public final class Cluster implements AutoCloseable {
    private static final Path SCRIPTS = Path.of("src/test/sh").toAbsolutePath();

    private final Path folder;
    private final Run.Started holder;

    public Cluster(Path folder) {
        Run.needMpj();
        this.folder = folder;
        holder = Run.start(folder, Map.of(), SCRIPTS.resolve("cluster"), "up", folder);
        Pause.until(
                () -> holder.out().toFile().length() > 0 || !holder.process().isAlive(), 60_000);
        Run.need(
                holder.process().isAlive(),
                holder.process().isAlive()
                        ? ""
                        : "cannot make network namespaces: " + holder.await().err());
    }

    public Run.Started start(Map<String, String> environment, Object... words) {
        Map<String, String> all = new HashMap<>(environment);
        all.put("PATH", SCRIPTS + ":" + System.getenv("PATH"));
        all.putIfAbsent("GHOSTFIT_RSH", "cluster rsh");
        List<Object> enter = List.of(
                "nsenter",
                "--target",
                holder.process().pid(),
                "--user",
                "--preserve-credentials",
                "--net",
                "--mount",
                "--uts");
        return Run.start(folder, all, enter, "env", "-C", folder, List.of(words));
    }

    public Run run(Object... words) {
        return start(Map.of(), words).await();
    }

    /** Those that run on a host. */
    public List<ProcessHandle> processes(String host) {
        return run("ip", "netns", "pids", host)
                .ends(0, "")
                .out()
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .toList();
    }

    /** On any host, the login host included. */
    public void assertNoProcessIsLeft() {
        Pause.until(() -> leftovers().isEmpty(), 10_000);
        assertEquals(List.of(), leftovers());
    }

    private List<String> leftovers() {
        String login = network(holder.process().toHandle());
        Stream<ProcessHandle> onLogin = ProcessHandle.allProcesses()
                .filter(process -> process.pid() != holder.process().pid()
                        && network(process).equals(login));
        return Stream.concat(Stream.of("n1", "n2", "n3").flatMap(host -> processes(host).stream()), onLogin)
                .map(process -> process.info().toString())
                .toList();
    }

    private static String network(ProcessHandle process) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/" + process.pid() + "/ns/net"))
                    .toString();
        } catch (IOException e) {
            return "";
        }
    }

    @Override
    public void close() throws IOException {
        holder.process().getOutputStream().close();
        holder.await();
    }
}
