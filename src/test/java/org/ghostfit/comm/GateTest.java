package org.ghostfit.comm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.ghostfit.base.GhostfitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GateTest {
    private static final InetAddress HERE = InetAddress.getLoopbackAddress();
    private static final PortRange PORTS = PortRange.parse("25000-40000");
    private static final UUID SECRET = new UUID(1, 2);
    private static final long PATIENCE = 60_000;

    @Test
    void onlyACallerWithTheSecretIsAdmittedAndNoOtherHoldsItUp() throws IOException {
        Gate gate = new Gate(HERE, PORTS, SECRET);
        try (Socket silent = new Socket(HERE, gate.address().getPort());
                SocketChannel firstHalf = Gate.call(gate.address(), new UUID(1, 3), 7, 0, PATIENCE);
                SocketChannel secondHalf = Gate.call(gate.address(), new UUID(3, 2), 8, 0, PATIENCE);
                SocketChannel peer = Gate.call(gate.address(), SECRET, 4, 5, PATIENCE)) {
            try (gate) {
                Gate.Caller caller = gate.await(PATIENCE);
                assertEquals(List.of(4, 5), List.of(caller.process(), caller.detail()));
                assertEquals(Optional.empty(), gate.poll(50));
                try (Socket line = caller.line().socket()) {
                    line.getOutputStream().write(9);
                }
            }
            assertEquals(9, peer.socket().getInputStream().read());
            for (Socket stranger : List.of(silent, firstHalf.socket(), secondHalf.socket())) {
                assertEquals(-1, stranger.getInputStream().read());
            }
        }
    }

    @Test
    void aRangeWithoutAFreePortIsNamed() throws IOException {
        try (Gate gate = new Gate(HERE, PORTS, SECRET)) {
            PortRange taken =
                    new PortRange(gate.address().getPort(), gate.address().getPort());
            String message = assertThrows(GhostfitException.class, () -> new Gate(HERE, taken, SECRET))
                    .getMessage();
            assertTrue(message.contains("none of the ports " + taken + " is free"), message);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"5000", "9-3", "0-10", "60000-70000", "a-b", "1-2-3"})
    void aWrongRangeIsBadInput(String text) {
        assertTrue(assertThrows(GhostfitException.class, () -> PortRange.parse(text))
                .isBadInput());
    }
}
