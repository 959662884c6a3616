package org.ghostfit.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.comm.PeerConnections;

/** Ranks on MPJ's multicore device. mpjrun loses the exit code and mixes the streams, so this starts what it would. */
public final class LocalRanks {
    private LocalRanks() {}

    /** Returns the exit code. The job fails if its process is frozen for longer than the patience. */
    public static int run(Job.Task task, long patienceMillis) {
        try (Job job = new Job(task)) {
            Installation files = Installation.find();
            List<String> command = Installation.javaOptions();
            command.add(0, Installation.java());
            command.add("-D" + ParentProcess.PROPERTY + "="
                    + ProcessHandle.current().pid());
            command.add("-Djdk.net.hosts.file=" + hostsFile());
            command.addAll(List.of("-cp", files.classPath("smpdev", "xdev", "mpjbuf", "loader2", "starter", "mpiExp")));
            command.add("runtime.starter.MulticoreStarter");
            command.addAll(
                    List.of(".", Integer.toString(task.ranks()), "smpdev", "useLocalLoader", "EMPTY", files.jar()));
            command.addAll(Pipes.forThisHost(task.words()));
            ProcessBuilder builder = new ProcessBuilder(command).redirectInput(ProcessBuilder.Redirect.INHERIT);
            builder.environment().put("MPJ_HOME", files.mpjHome().toString());
            job.start(List.of(PeerConnections.name(0, task.ranks(), "this host")), builder);
            return job.await(patienceMillis);
        } catch (IOException e) {
            throw GhostfitException.failure("cannot start the ranks: " + GhostfitException.cause(e));
        }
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
}
