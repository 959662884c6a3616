package org.ghostfit.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.comm.Gate;
import org.ghostfit.comm.Mpj;
import org.ghostfit.comm.NioDevice;
import org.ghostfit.comm.PeerConnections;
import org.ghostfit.comm.PortRange;
import org.ghostfit.comm.Workers;

/**
 * Ranks on several hosts. One remote shell on each starts its processes, with the command that MPJ's daemon would give them. So there is no daemon, which would run whatever anyone sent it, and each process's end is seen.
 *
 * @param names of the hosts; rank 0 runs on the first
 * @param patienceMillis the time in which all processes must have started
 */
public record HostRanks(List<String> names, Device device, long patienceMillis) {
    /** MPJ's pure-Java devices for clusters. */
    public enum Device {
        /** A process for each rank. */
        NIODEV,
        /** A process on each host, whose threads are its ranks. */
        HYBDEV
    }

    private static final String HEAP_SHARE = "-XX:MaxRAMPercentage=";

    /** @param sharers the processes on its host */
    private record Place(Host host, int firstRank, int ranks, int sharers) {
        String name() {
            return PeerConnections.name(firstRank, ranks, host.name());
        }
    }

    /** Returns the exit code. */
    public int run(Job.Task task) {
        try {
            Installation files = Installation.find();
            List<Place> places = places(task.ranks());
            Host first = places.get(0).host();
            List<String> words = first.isLocal()
                    ? Pipes.forThisHost(task.words())
                    : Pipes.forAnotherHost(task.words(), first.name());
            PortRange ports = PortRange.chosen();
            UUID secret = UUID.randomUUID();
            Map<String, String> environment =
                    Map.of(PortRange.VARIABLE, ports.toString(), Gate.SECRET, secret.toString());
            // The job stops first, or its ranks would complain that the rendezvous has gone.
            try (Rendezvous rendezvous = new Rendezvous(ownAddress(places), ports, secret, places.size());
                    Job job = new Job(task)) {
                for (int index = 0;
                        index < places.size();
                        index += places.get(index).sharers()) {
                    Place place = places.get(index);
                    List<List<String>> processes = new ArrayList<>();
                    List<String> labels = new ArrayList<>();
                    for (int process = index; process < index + place.sharers(); process++) {
                        List<String> arguments = options(place);
                        arguments.addAll(starter(files, task.ranks(), places, process, rendezvous.address()));
                        arguments.addAll(words);
                        processes.add(arguments);
                        labels.add(places.get(process).name());
                    }
                    send(
                            HostScript.of(files, environment, index == 0, processes),
                            job.start(labels, place.host().shell()));
                }
                meet(rendezvous, job, places);
                return job.await(patienceMillis);
            }
        } catch (IOException e) {
            throw GhostfitException.failure("cannot start the ranks: " + GhostfitException.cause(e));
        }
    }

    /** The ranks are dealt as MPJ deals them: in blocks, the larger ones first. */
    private List<Place> places(int ranks) throws IOException {
        int hosts = Math.min(ranks, names.size());
        List<Place> places = new ArrayList<>();
        for (int index = 0, rank = 0; index < hosts; index++) {
            Host host = Host.named(names.get(index));
            int here = ranks / hosts + (index < ranks % hosts ? 1 : 0);
            int processes = device == Device.HYBDEV ? 1 : here;
            for (int process = 0; process < processes; process++, rank += here / processes) {
                places.add(new Place(host, rank, here / processes, processes));
            }
        }
        return places;
    }

    /** The ranks learn each other's addresses as seen from here, so loopback will do only if all are on this host. */
    private static InetAddress ownAddress(List<Place> places) throws IOException {
        for (Place place : places) {
            if (!place.host().isLocal()) {
                try {
                    return Mpj.addressTowards(place.host().address());
                } catch (IOException e) {
                    throw GhostfitException.failure("cannot start " + place.name() + ": " + e.getMessage());
                }
            }
        }
        return InetAddress.getLoopbackAddress();
    }

    private static List<String> options(Place place) {
        List<String> options = Installation.javaOptions();
        // Each host has limits of its own.
        List.of(System.getProperty("ghostfit.memory", "").split(" ", -1)).forEach(options::remove);

        options.replaceAll(option -> option.startsWith(HEAP_SHARE)
                ? HEAP_SHARE + Double.parseDouble(option.substring(HEAP_SHARE.length())) / place.sharers()
                : option);
        options.removeIf(option -> option.startsWith("-Djdk.net.hosts.file="));
        options.add("-D" + ParentProcess.PROPERTY + "=" + ParentProcess.FAR);
        options.add("-D" + Workers.PROCESSES_ON_HOST + "=" + place.sharers());
        return options;
    }

    private List<String> starter(
            Installation files, int ranks, List<Place> places, int index, InetSocketAddress launcher) {
        String settings = NioDevice.settings(places.size(), launcher.getAddress(), launcher.getPort());
        if (device == Device.NIODEV) {
            return List.of(
                    "-cp",
                    files.classPath("mpj"),
                    "org.ghostfit.cli.Main",
                    Integer.toString(index),
                    settings,
                    "niodev");
        }
        return List.of(
                "-cp",
                files.classPath("hybdev", "xdev", "smpdev", "niodev", "mpjbuf", "loader2", "starter", "mpiExp"),
                "runtime.daemon.HybridStarter",
                ".",
                Integer.toString(places.get(index).ranks()),
                "hybdev",
                "useLocalLoader",
                "EMPTY",
                files.jar(),
                Integer.toString(ranks),
                Integer.toString(places.size()),
                Integer.toString(index),
                settings,
                "niodev");
    }

    private static void send(String script, Process shell) {
        try {
            OutputStream input = shell.getOutputStream();
            input.write(script.getBytes(Charset.forName(System.getProperty("native.encoding"))));
            input.flush();
        } catch (IOException e) {
            // The remote shell has failed at once, and its own message says more.
        }
    }

    private void meet(Rendezvous rendezvous, Job job, List<Place> places) throws IOException {
        long start = System.nanoTime();
        while (rendezvous.missing() >= 0) {
            if ((System.nanoTime() - start) / 1_000_000 > patienceMillis) {
                throw GhostfitException.failure("cannot start "
                        + places.get(rendezvous.missing()).name() + ": no answer for " + patienceMillis / 1000
                        + " s; the host is down, or cannot reach this one (see --fault-timeout)");
            }
            job.requireAllRunning();
            if (job.decided()) {
                return;
            }
            rendezvous.poll();
        }
        rendezvous.answer();
    }
}
