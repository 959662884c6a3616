package org.ghostfit.comm;

/** The one MPI call that everything else is built on. */
public interface Transport {
    int rank();

    int ranks();

    /** How many of the ranks share this JVM, and so its heap and cores. */
    int ranksInJvm();

    /** Sends {@code outCounts[r]} values to each rank r, and receives {@code inCounts[r]}; both start at r × stride. */
    void allToAll(long[] out, int[] outCounts, long[] in, int[] inCounts, int stride);
}
