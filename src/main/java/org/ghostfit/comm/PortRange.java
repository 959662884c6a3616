package org.ghostfit.comm;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;

/** The ports on which a job may listen, both ends included. */
public record PortRange(int first, int last) {
    public static final String VARIABLE = "GHOSTFIT_PORTS";

    /** MPJ's own, which a firewall must already leave open for mpjrun. */
    private static final String DEFAULT = "25000-40000";

    private static final int LAST_PORT = 65_535;
    private static final int BACKLOG = 4096;

    public static PortRange chosen() {
        String text = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
        return parse(text.isBlank() ? DEFAULT : text);
    }

    static PortRange parse(String text) {
        Matcher ends = Pattern.compile("(\\d{1,5}) *[-:] *(\\d{1,5})").matcher(text.strip());
        if (ends.matches()) {
            PortRange range = new PortRange(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2)));
            if (0 < range.first && range.first <= range.last && range.last <= LAST_PORT) {
                return range;
            }
        }
        throw GhostfitException.badInput(
                VARIABLE + " is '" + text + "', but must be a range of ports such as " + DEFAULT);
    }

    /** It starts at random, so that processes which start together seldom try the same port. */
    ServerSocketChannel listen(InetAddress address) throws IOException {
        int count = last - first + 1;
        int start = ThreadLocalRandom.current().nextInt(count);
        String cause = "";
        for (int tried = 0; tried < count; tried++) {
            ServerSocketChannel server = ServerSocketChannel.open();
            try {
                return server.bind(new InetSocketAddress(address, first + (start + tried) % count), BACKLOG);
            } catch (BindException e) {
                server.close();
                cause = e.getMessage();
            }
        }
        throw GhostfitException.failure("none of the ports " + this + " is free (" + cause + "); widen " + VARIABLE);
    }

    @Override
    public String toString() {
        return first + "-" + last;
    }
}
