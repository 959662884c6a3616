package org.ghostfit.cli.metis;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.cli.option.Arguments;
import org.ghostfit.cli.option.Console;
import org.ghostfit.cli.option.ExitCode;
import org.ghostfit.cli.option.MetisFlag;
import org.ghostfit.comm.Workers;
import org.ghostfit.read.graph.LibraryCall;
import org.ghostfit.read.graph.MetisMesh;

/**
 * Answers one call to an adapter. The standard input is a socket, which brings a {@link LibraryCall} and takes the answer.
 * That is three longs: METIS's return code, the objective, and whether parts follow, as they also do if nothing fits.
 * The parts are ints, of the vertices or of the cells and the nodes. After any other failure than that and a full
 * heap there is no answer, and the exit code tells.
 */
public final class LibraryCommand {
    private static final long METIS_OK = 1;
    private static final long METIS_ERROR_MEMORY = -3;
    private static final long METIS_ERROR = -4;
    private static final int BLOCK = 1 << 14;

    private final OutputStream out = new FileOutputStream(FileDescriptor.in);
    private final ByteBuffer buffer = ByteBuffer.allocate(BLOCK * Integer.BYTES).order(ByteOrder.nativeOrder());
    private volatile boolean answering;

    private LibraryCommand() {}

    public static int run(Arguments arguments, Console console, Workers workers) {
        LibraryCommand command = new LibraryCommand();
        try {
            try {
                return command.answer(arguments, console, workers);
            } catch (OutOfMemoryError e) {
                if (!command.answering) {
                    command.sendLongs(METIS_ERROR_MEMORY, 0, 0);
                }
                throw e;
            } finally {
                command.answering = true;
            }
        } catch (IOException e) {
            throw GhostfitException.failure("lost the program that made the call: " + GhostfitException.cause(e));
        }
    }

    private int answer(Arguments given, Console console, Workers workers) throws IOException {
        int asked = MetisSearch.partsOf(given);
        FileInputStream in = new FileInputStream(FileDescriptor.in);
        LibraryCall call = new LibraryCall(in.getChannel(), asked);
        endWithCaller(in, console);
        try (InitialFile initial = new InitialFile(call, asked, given)) {
            MetisSearch search = new MetisSearch(initial.arguments(), console, workers);
            Optional<MetisMesh> mesh = call.mesh();
            MetisInput input = mesh.isPresent()
                    ? MetisInput.ofMesh(mesh.get(), call.sizes(), search, workers.threads())
                    : MetisInput.ofGraph(call.graph(workers.threads(), console::warn));
            if (asked > input.count()) {
                console.warn(
                        "there are only " + input.count() + " vertices for " + asked + " parts, so some stay empty");
            }
            search.preset(asked > input.count() ? new double[0][] : call.shares(), call.factors());
            MetisSearch.Found found = search.run(input, Math.min(asked, input.count()));
            boolean fits = found.report().outcome().status().hasPartition();
            int code = fits ? ExitCode.DONE : search.conclude(found.report());
            if (!fits && call.isOfFirstVersion()) {
                return code;
            }
            if (!fits) {
                console.say("the parts are those that came closest instead");
            }
            Optional<MeshParts> owners =
                    mesh.filter(cells -> call.wantsNodes()).map(cells -> MeshParts.of(cells, input, found));
            MetisCounts counts = new MetisCounts(input, found.report());
            sendLongs(
                    fits ? METIS_OK : METIS_ERROR,
                    ExactMath.floor(counts.objective(search.flags().is(MetisFlag.OBJTYPE, "vol"))));
            if (!call.isOfFirstVersion()) {
                sendLongs(1);
            }
            send(owners.map(MeshParts::ofCells).orElse(found.report().outcome().owner()));
            send(owners.map(MeshParts::ofNodes).orElse(new int[0]));
            return code;
        }
    }

    /** The caller sends nothing more, so a read returns only once it has closed the socket, or has died. */
    private void endWithCaller(InputStream in, Console console) {
        Thread watch = new Thread(
                () -> {
                    try {
                        in.read();
                    } catch (IOException e) {
                        // It is gone all the same.
                    }
                    if (!answering) {
                        console.sayLast("the program that made the call has ended");
                        System.exit(ExitCode.FAILURE);
                    }
                },
                "ghostfit-caller");
        watch.setDaemon(true);
        watch.start();
    }

    private void sendLongs(long... values) throws IOException {
        answering = true;
        buffer.asLongBuffer().put(values);
        out.write(buffer.array(), 0, values.length * Long.BYTES);
    }

    private void send(int[] values) throws IOException {
        for (int from = 0; from < values.length; from += BLOCK) {
            int size = Math.min(BLOCK, values.length - from);
            buffer.asIntBuffer().put(values, from, size);
            out.write(buffer.array(), 0, size * Integer.BYTES);
        }
    }
}
