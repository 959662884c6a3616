package org.ghostfit.comm;

/** One rank, which needs no MPJ. */
final class SoloTransport implements Transport {
    @Override
    public int rank() {
        return 0;
    }

    @Override
    public int ranks() {
        return 1;
    }

    @Override
    public int ranksInJvm() {
        return 1;
    }

    @Override
    public void allToAll(long[] out, int[] outCounts, long[] in, int[] inCounts, int stride) {
        System.arraycopy(out, 0, in, 0, outCounts[0]);
    }
}
