package org.ghostfit.result;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.model.Hosts;

/** The host of each part, as Open MPI's {@code mpirun --rankfile} takes it. Hosts are counted within the allocation. */
public final class RankFile {
    private static final int FORMAT = 1;

    private RankFile() {}

    public static void write(Hosts hosts, OutputStream out) throws IOException {
        StringBuilder text = new StringBuilder("# ghostfit-rankfile " + FORMAT + "\n");
        for (int host = 0; host < hosts.count(); host++) {
            for (int slot = 0; slot < hosts.size(host); slot++) {
                text.append("rank " + (hosts.first()[host] + slot) + "=+n" + host + " slot=" + slot + "\n");
            }
        }
        out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
    }

    /** One number if all hosts but the last have so many parts and that has no more; else one for each host. */
    public static String partsPerHost(Hosts hosts) {
        boolean even = IntStream.range(1, hosts.count())
                .allMatch(host -> hosts.size(host) == hosts.size(0)
                        || (host == hosts.count() - 1 && hosts.size(host) < hosts.size(0)));
        return IntStream.range(0, even ? 1 : hosts.count())
                .mapToObj(host -> Integer.toString(hosts.size(host)))
                .collect(Collectors.joining(","));
    }
}
