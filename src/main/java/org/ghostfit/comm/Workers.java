package org.ghostfit.comm;

import org.ghostfit.base.ThreadPool;
import org.ghostfit.model.DpTraffic;

/** The ranks of one job and this rank's threads, with a count of the DP's work on them. */
public final class Workers {
    /** The system property by which a launcher tells how many of the job's processes share this host. */
    public static final String PROCESSES_ON_HOST = "ghostfit.processesOnHost";

    private final Communicator communicator;
    private final ThreadPool threads;
    private final long[] states;
    private DpTraffic traffic = DpTraffic.NONE;

    public Workers(Communicator communicator, ThreadPool threads) {
        this.communicator = communicator;
        this.threads = threads;
        states = new long[communicator.ranks()];
    }

    /**
     * The first collective of every rank.
     *
     * @param threads in each rank, or 0 to share out the cores; only rank 0's value counts
     */
    public static Workers start(Communicator communicator, int threads) {
        int wanted = (int) communicator.sum(communicator.rank() == 0 ? threads : 0)[0];
        int cores = Runtime.getRuntime().availableProcessors()
                / communicator.ranksInJvm()
                / Integer.getInteger(PROCESSES_ON_HOST, 1);
        return new Workers(communicator, new ThreadPool(wanted > 0 ? wanted : Math.max(1, cores)));
    }

    /** The last collective of rank 0. */
    public void stop() {
        RankCommand.STOP.send(communicator);
        threads.close();
    }

    public Communicator communicator() {
        return communicator;
    }

    public ThreadPool threads() {
        return threads;
    }

    /** Live: the DP states that each rank has kept. */
    public long[] states() {
        return states;
    }

    public void addTraffic(DpTraffic more) {
        traffic = traffic.plus(more);
    }

    /** On rank 0, while the others wait for a command. */
    public DpTraffic traffic() {
        long[] sent = RankCommand.count(communicator);
        return traffic.plus(new DpTraffic(0, 0, 0, 0, sent[0], sent[1]));
    }
}
