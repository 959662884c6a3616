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
    public Sending send(int to, long[] values, int offset, int count) {
        throw new IllegalStateException("there is no other rank");
    }

    @Override
    public void receive(int from, long[] values, int offset, int most) {
        throw new IllegalStateException("there is no other rank");
    }
}
