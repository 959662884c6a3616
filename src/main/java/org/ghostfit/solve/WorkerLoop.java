package org.ghostfit.solve;

import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.RankCommand;
import org.ghostfit.comm.Workers;
import org.ghostfit.dp.WholeMeshDp;
import org.ghostfit.multilevel.Search;

/** What every rank but rank 0 does: it joins in whatever rank 0 commands, until that is to stop. */
public final class WorkerLoop {

    private WorkerLoop() {}

    public static void run(Communicator communicator) {
        Workers workers = Workers.start(communicator, 0);
        try (ThreadPool threads = workers.threads()) {
            for (RankCommand command = RankCommand.receive(communicator);
                    command != RankCommand.STOP;
                    command = RankCommand.receive(communicator)) {
                switch (command) {
                    case REGIONS -> Search.serve(workers);
                    case WHOLE_MESH -> WholeMeshDp.serve(communicator, threads);
                    case PRESENT, STOP -> {}
                }
            }
        }
    }
}
