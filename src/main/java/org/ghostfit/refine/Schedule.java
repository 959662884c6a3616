package org.ghostfit.refine;

import org.ghostfit.model.Search;
import org.ghostfit.model.Tune;

/**
 * How much refinement an effort buys. A round visits every border once.
 *
 * @param rounds of cooling, during which limits are only priced
 * @param sweeps over a region in each round
 * @param settlingRounds cold ones that follow, with walls at the limits
 * @param windowRounds how many of those also run DP windows
 */
public record Schedule(int rounds, int sweeps, int settlingRounds, int windowRounds, int windowStates) {
    public static Schedule of(Search.Effort effort) {
        return switch (effort) {
            case FAST ->
                new Schedule(
                        (int) Tune.d("R", 8), (int) Tune.d("S", 10), (int) Tune.d("Z", 3), (int) Tune.d("W", 0), 16);
            case NORMAL ->
                new Schedule(
                        (int) Tune.d("R", 40), (int) Tune.d("S", 20), (int) Tune.d("Z", 8), (int) Tune.d("W", 1), (int)
                                Tune.d("WS", 32));
            case STRONG ->
                new Schedule(
                        (int) Tune.d("R", 120),
                        (int) Tune.d("S", 100),
                        (int) Tune.d("Z", 20),
                        (int) Tune.d("W", 2),
                        100);
        };
    }
}
