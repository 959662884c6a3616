package org.ghostfit.cluster;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;

/** The processes of one run on several ranks. However it ends, none of them is left. The first has rank 0. */
public final class Job implements AutoCloseable {
    /**
     * What the ranks run, and where rank 0's streams go.
     *
     * @param words ghostfit's command line
     */
    public record Task(int ranks, List<String> words, Redirect output, Consumer<String> say) {}

    /** For the ranks to name a fault by themselves, and then to clean up. */
    private static final long GRACE_MILLIS = 1500;

    private final Task task;
    private final List<RankProcess> members = new CopyOnWriteArrayList<>();
    private final List<Process> children = new CopyOnWriteArrayList<>();
    private final Thread hook = new Thread(this::stop);
    private volatile boolean stopped;

    Job(Task task) {
        this.task = task;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** @param names of the JVMs that the process is or runs */
    synchronized Process start(List<String> names, ProcessBuilder builder) throws IOException {
        if (stopped) {
            throw new IOException("interrupted");
        }
        builder.redirectOutput(members.isEmpty() ? task.output() : Redirect.DISCARD);
        int first = members.size();
        for (String name : names) {
            boolean leads = members.isEmpty();
            members.add(new RankProcess(name, line -> {
                if (leads && !stopped) {
                    task.say().accept(line);
                }
            }));
        }
        Process child = new ChildProcess(builder, List.copyOf(members.subList(first, members.size()))).process();
        children.add(child);
        return child;
    }

    /** Whether rank 0 has said how the job ends. */
    boolean decided() {
        return members.get(0).code() != RankProcess.NO_CODE;
    }

    /** Before the ranks have met, any end is a failure. */
    void requireAllRunning() {
        for (RankProcess member : members) {
            if (member.ended() && !decided()) {
                throw GhostfitException.failure(
                        member.message().isEmpty()
                                ? "cannot start " + member.name() + ": " + member.cause()
                                : member.message());
            }
        }
    }

    /** Returns rank 0's exit code. The patience is that of the ranks with each other. */
    int await(long patienceMillis) {
        RankProcess leader = members.get(0);
        // A rank that runs on can name the one that is lost, so it goes first.
        long longerMillis = patienceMillis + patienceMillis / 8;
        Silence silence = new Silence(this::signsOfLife, longerMillis);
        Pause.until(() -> leader.ended() || failed().isPresent() || silence.isTooLong(), Long.MAX_VALUE);
        if (silence.isTooLong() && !decided()) {
            throw GhostfitException.failure("lost " + leader.name() + ": no sign of life for " + longerMillis / 1000
                    + " s; the process is frozen (see --fault-timeout)");
        }
        RankProcess lost = failed().filter(any -> !leader.ended()).orElse(leader);
        Pause.until(
                () -> leader.code() != RankProcess.NO_CODE || members.stream().allMatch(RankProcess::ended),
                GRACE_MILLIS);
        if (leader.code() != RankProcess.NO_CODE) {
            return leader.code();
        }
        throw GhostfitException.failure(members.stream()
                .skip(1)
                .map(RankProcess::message)
                .filter(message -> !message.isEmpty())
                .findFirst()
                .orElseGet(() -> "lost " + lost.name() + ": " + lost.cause()));
    }

    /** A JVM is silent while it collects a large heap, but then it uses the processor. A remote shell's use says nothing. */
    private long signsOfLife() {
        long lines = members.stream().mapToLong(RankProcess::linesHeard).sum();
        ProcessHandle.Info child = children.get(0).info();
        return child.command().equals(Optional.of(Installation.java()))
                ? lines + child.totalCpuDuration().orElse(Duration.ZERO).toMillis()
                : lines;
    }

    private Optional<RankProcess> failed() {
        return members.stream().filter(RankProcess::failed).findFirst();
    }

    /** A rank on another host ends when its input does, so that comes first. Only then are processes killed, by id. */
    private synchronized void stop() {
        stopped = true;
        List<ProcessHandle> all = children.stream()
                .filter(Process::isAlive)
                .flatMap(process -> Stream.concat(Stream.of(process.toHandle()), process.descendants()))
                .toList();
        for (Process child : children) {
            try {
                child.getOutputStream().close();
            } catch (IOException e) {
                // It has ended already.
            }
        }
        for (Consumer<ProcessHandle> step :
                List.<Consumer<ProcessHandle>>of(ProcessHandle::destroy, ProcessHandle::destroyForcibly)) {
            Pause.until(() -> all.stream().noneMatch(ProcessHandle::isAlive), GRACE_MILLIS / 2);
            all.forEach(step);
        }
        Pause.until(() -> all.stream().noneMatch(ProcessHandle::isAlive), GRACE_MILLIS);
    }

    @Override
    public void close() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is already ending, and the hook finds nothing to do.
        }
    }
}
