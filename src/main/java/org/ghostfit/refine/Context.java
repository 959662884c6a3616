package org.ghostfit.refine;

import java.util.Optional;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Workers;

/**
 * What a stage draws on.
 *
 * @param workers empty within a task, which has just its own thread
 */
public record Context(SeededRandom random, Optional<Workers> workers, RunClock clock) {
    public static Context task(long seed, RunClock clock) {
        return new Context(new SeededRandom(seed), Optional.empty(), clock);
    }

    public ThreadPool threads() {
        return workers.isPresent() ? workers.get().threads() : ThreadPool.CALLER;
    }
}
