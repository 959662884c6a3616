package org.ghostfit;

import org.ghostfit.cluster.Parent;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Order;
import org.ghostfit.dp.WholeMesh;
import org.ghostfit.model.Threads;
import org.ghostfit.multilevel.Multilevel;
import org.ghostfit.refine.Crew;

/** Internal. The ranks of one job: rank 0 leads, and the others follow its orders until it dismisses them. */
public final class Team {
    /** More bring little, and each needs scratch space by the size of the mesh. */
    private static final int MOST_AUTOMATIC_THREADS = 16;

    private Team() {}

    /**
     * The first collective of every rank.
     *
     * @param threads in each rank, or 0 to share out the cores; only rank 0's value counts
     */
    public static Crew assemble(Communicator communicator, int threads) {
        int wanted = (int) communicator.allGather(threads)[0][0];
        int cores = Runtime.getRuntime().availableProcessors() / communicator.ranksInJvm() / Parent.processesOnHost();
        return new Crew(
                communicator, new Threads(wanted > 0 ? wanted : Math.max(1, Math.min(MOST_AUTOMATIC_THREADS, cores))));
    }

    /** All that the other ranks do. */
    public static void follow(Communicator communicator) {
        Crew crew = assemble(communicator, 0);
        try (Threads threads = crew.threads()) {
            for (Order order = Order.await(communicator); order != Order.STOP; order = Order.await(communicator)) {
                switch (order) {
                    case TRIES -> Multilevel.serve(crew);
                    case REGIONS -> crew.serve();
                    case WHOLE_MESH -> WholeMesh.serve(communicator, threads);
                    case PRESENT, STOP -> {}
                }
            }
        }
    }

    /** The last collective of rank 0. */
    public static void dismiss(Crew crew) {
        Order.STOP.give(crew.communicator());
        crew.threads().close();
    }
}
