package org.ghostfit.comm;

/** Messages from one rank to another, which arrive in order. A rank that waits for one sleeps. */
public interface Transport {
    /** A message that is under way. */
    @FunctionalInterface
    interface Sending {
        /** Must be called, and may wait until the message has been received. */
        void await();
    }

    int rank();

    int ranks();

    /** How many of the ranks share this JVM, and so its heap and cores. */
    int ranksInJvm();

    /** Does not wait. The values must stay as they are until the message has been awaited. */
    Sending send(int to, long[] values, int offset, int count);

    /** Waits for the next message of that rank, which has at most so many values. */
    void receive(int from, long[] values, int offset, int most);
}
