package org.ghostfit.comm;

import java.time.Instant;
import java.util.Arrays;
import mpi.Intracomm;
import mpi.MPI;

/** MPJ Express. The build leaves this class out where MPJ is missing, so {@link Mpj} reaches it by name. A {@link RankLoader} may load it, so it can use only what is public of ours. */
final class MpjTransport implements Mpj.Session {

    private static final int TAG = 1;

    private final Intracomm communicator;
    private final int rank;
    private final int ranks;
    private final int ranksInJvm;

    MpjTransport(String[] mainArguments) {
        MPI.Init(mainArguments);
        communicator = MPI.COMM_WORLD;
        rank = communicator.Rank();
        ranks = communicator.Size();
        // The devices that run ranks as threads pass their number; niodev passes its settings there.
        ranksInJvm = mainArguments[2].equals("niodev") ? 1 : Integer.parseInt(mainArguments[1]);
    }

    /** A collective. The job is the caller's, so this one is never closed. */
    MpjTransport(Intracomm borrowed) {

        // A copy, so that our messages and the caller's cannot meet.
        communicator = borrowed.Create(borrowed.Group());
        rank = borrowed.Rank();
        ranks = borrowed.Size();
        // Hosts may give out the same process number, but hardly at the same moment.
        ProcessHandle process = ProcessHandle.current();
        long jvm = process.pid() << 42
                ^ process.info().startInstant().orElse(Instant.EPOCH).toEpochMilli();
        long[] all = new long[ranks];
        borrowed.Allgather(new long[] {jvm}, 0, 1, MPI.LONG, all, 0, 1, MPI.LONG);
        ranksInJvm = (int) Arrays.stream(all).filter(other -> other == jvm).count();
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int ranks() {
        return ranks;
    }

    @Override
    public int ranksInJvm() {
        return ranksInJvm;
    }

    @Override
    public Sending send(int to, long[] values, int offset, int count) {
        return communicator.Isend(values, offset, count, MPI.LONG, to, TAG)::Wait;
    }

    @Override
    public void receive(int from, long[] values, int offset, int most) {
        communicator.Recv(values, offset, most, MPI.LONG, from, TAG);
    }

    @Override
    public void close() {
        MPI.Finalize();
    }
}
