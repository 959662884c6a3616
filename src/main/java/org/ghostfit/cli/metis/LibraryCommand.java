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
 * Answers one call to {@code libghostfit-metis.so}. The standard input is a socket, which brings a {@link LibraryCall}
 * and takes the answer: METIS's return code and the objective as longs, and then the parts as ints, of the vertices or
 * of the cells and the nodes. After any other failure than a full heap there is no answer, and the exit code tells.
 */
public final class LibraryCommand {
    private static final long METIS_OK = 1;
    private static final long METIS_ERROR_MEMORY = -3;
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
                command.sendHeader(METIS_ERROR_MEMORY, 0);
                throw e;
            } finally {
                command.answering = true;
            }
        } catch (IOException e) {
            throw GhostfitException.failure("lost the program that called METIS: " + GhostfitException.cause(e));
        }
    }

    private int answer(Arguments arguments, Console console, Workers workers) throws IOException {
        int parts = MetisSearch.partsOf(arguments);
        MetisSearch search = new MetisSearch(arguments, console, workers);
        FileInputStream in = new FileInputStream(FileDescriptor.in);
        LibraryCall call = new LibraryCall(in.getChannel(), parts);
        endWithCaller(in, console);
        Optional<MetisMesh> mesh = call.mesh();
        MetisInput input = mesh.isPresent()
                ? MetisInput.ofMesh(mesh.get(), call.sizes(), search, workers.threads())
                : MetisInput.ofGraph(call.graph(workers.threads(), console::warn));
        if (parts > input.count()) {
            console.warn("there are only " + input.count() + " vertices for " + parts + " parts, so some stay empty");
        }
        search.preset(parts > input.count() ? new double[0][] : call.shares(), call.factors());
        MetisSearch.Found found = search.run(input, Math.min(parts, input.count()));
        if (!found.report().outcome().status().hasPartition()) {
            return search.conclude(found.report());
        }
        Optional<MeshParts> owners = mesh.map(cells -> MeshParts.of(cells, input, found));
        MetisCounts counts = new MetisCounts(input, found.report());
        sendHeader(METIS_OK, ExactMath.floor(counts.objective(search.flags().is(MetisFlag.OBJTYPE, "vol"))));
        send(owners.map(MeshParts::ofCells).orElse(found.report().outcome().owner()));
        send(owners.map(MeshParts::ofNodes).orElse(new int[0]));
        return ExitCode.DONE;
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
                        console.sayLast("the program that called METIS has ended");
                        System.exit(ExitCode.FAILURE);
                    }
                },
                "ghostfit-caller");
        watch.setDaemon(true);
        watch.start();
    }

    private void sendHeader(long code, long objective) throws IOException {
        answering = true;
        out.write(buffer.putLong(0, code).putLong(Long.BYTES, objective).array(), 0, 2 * Long.BYTES);
    }

    private void send(int[] values) throws IOException {
        for (int from = 0; from < values.length; from += BLOCK) {
            int size = Math.min(BLOCK, values.length - from);
            buffer.asIntBuffer().put(values, from, size);
            out.write(buffer.array(), 0, size * Integer.BYTES);
        }
    }
}
