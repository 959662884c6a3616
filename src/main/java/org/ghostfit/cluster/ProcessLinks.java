package org.ghostfit.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.comm.Gate;
import org.ghostfit.comm.Mpj;
import org.ghostfit.comm.NioDevice;
import org.ghostfit.comm.PortRange;

/** Connects a process that {@link HostRanks} started to all others, twice, and hands those connections to MPJ. */
public final class ProcessLinks {

    private static final int CALLER_READS = 0;
    private static final int CALLER_WRITES = 1;

    /** The first rank of the process connects, but any of them may be the one that starts the device. */
    private static final CompletableFuture<String> SETTINGS = new CompletableFuture<>();

    private ProcessLinks() {}

    /** Returns the arguments for {@code MPI.Init}. Under any other starter, they are those given. */
    public static String[] arrange(String[] arguments, long patienceMillis) {
        if (!ParentProcess.isFar()) {
            return arguments;
        }
        if (Mpj.firstInProcess(arguments)) {
            try {
                SETTINGS.complete(
                        connect(Mpj.starter(arguments).orElseThrow(), Mpj.process(arguments), patienceMillis));
            } catch (IOException e) {
                throw GhostfitException.failure("the hosts must reach each other and the one that starts the job: "
                        + GhostfitException.cause(e));
            }
        }
        String[] arranged = arguments.clone();
        arranged[Mpj.settingsAt(arguments)] = SETTINGS.join();
        return arranged;
    }

    private static String connect(InetSocketAddress launcher, int process, long patienceMillis) throws IOException {
        UUID secret = Gate.secretOfJob().orElseThrow();
        List<SocketChannel> writing = new ArrayList<>();
        List<SocketChannel> reading = new ArrayList<>();
        try (Gate gate = new Gate(Mpj.addressTowards(launcher.getAddress()), PortRange.chosen(), secret)) {
            List<InetSocketAddress> all =
                    Rendezvous.attend(launcher, secret, process, gate.address().getPort(), patienceMillis);
            for (InetSocketAddress lower : all.subList(0, process)) {
                reading.add(Gate.call(lower, secret, process, CALLER_READS, patienceMillis));
                writing.add(Gate.call(lower, secret, process, CALLER_WRITES, patienceMillis));
            }
            while (writing.size() + reading.size() < 2 * (all.size() - 1)) {
                Gate.Caller caller = gate.await(patienceMillis);
                (caller.detail() == CALLER_READS ? writing : reading).add(caller.line());
            }
        }
        return NioDevice.settingsFor(writing, reading);
    }
}
