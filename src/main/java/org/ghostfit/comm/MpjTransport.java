package org.ghostfit.comm;

import java.util.Arrays;
import java.util.List;
import mpi.MPI;

/** MPJ Express. The build leaves this class out where MPJ is missing, so {@link Mpj} reaches it by name. */
final class MpjTransport implements Mpj.Session {
    private final List<String> arguments;
    private final int rank;
    private final int ranks;
    private final int ranksInJvm;

    MpjTransport(String[] mainArguments) {
        arguments = List.of(MPI.Init(mainArguments));
        rank = MPI.COMM_WORLD.Rank();
        ranks = MPI.COMM_WORLD.Size();
        // The devices that run ranks as threads pass their number; niodev passes its settings there.
        ranksInJvm = mainArguments[2].equals("niodev") ? 1 : Integer.parseInt(mainArguments[1]);
    }

    @Override
    public List<String> arguments() {
        return arguments;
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
    public void allToAll(long[] out, int[] outCounts, long[] in, int[] inCounts, int stride) {
        int[] offsets = new int[ranks];
        Arrays.setAll(offsets, peer -> peer * stride);
        MPI.COMM_WORLD.Alltoallv(out, 0, outCounts, offsets, MPI.LONG, in, 0, inCounts, offsets, MPI.LONG);
    }

    @Override
    public void close() {
        MPI.Finalize();
    }
}
