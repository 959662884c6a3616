package org.ghostfit.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.junit.jupiter.api.Test;

class BruteForceTest {
    @Test
    void itsCountIsTheProductsOnEveryDrawnProblem() {
        for (long seed = 0; seed < 500; seed++) {
            Problem real = Problems.drawn(seed, 1000);
            Problem searched = Problems.searched(real);
            int[] owner = new Random(seed)
                    .ints(searched.cells(), 0, real.parts().count())
                    .toArray();
            Score score = Score.of(searched, owner);
            BruteForce.Count count = new BruteForce(real).count(score.lists().owner());
            assertArrayEquals(count.memory(), score.memory(), "seed " + seed);
            for (Objective objective : Objective.values()) {
                assertEquals(count.value(objective), score.value(objective), "seed " + seed);
            }
        }
    }
}
