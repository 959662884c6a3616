package org.ghostfit.distribute;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.model.Bounds;
import org.ghostfit.model.IdealMakespan;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Storage;

/** The lower bounds that follow from a mesh's totals alone. They know nothing of ghosts. */
public final class SpreadBounds {
    private SpreadBounds() {}

    /** The stand-in is that of {@link SpreadModel#of}. */
    public static Bounds of(Problem standIn, SpreadJob.Totals totals) {
        Parts parts = standIn.parts();
        Storage storage = standIn.storage();
        int k = parts.count();
        long cell = standIn.weights().memory()[0];
        double rough = (double) cell * (double) totals.memoryWeight()
                + (double) storage.node() * (double) totals.nodes()
                + (double) storage.face() * (double) totals.faceWeight();
        // In the worst case every part stores everything.
        if ((rough + (double) storage.base()) * k >= (double) Long.MAX_VALUE / 2) {
            throw GhostfitException.badInput(
                    "the memory factors and weights have too many digits to be added exactly; round them");
        }
        long all = cell * totals.memoryWeight()
                + storage.node() * totals.nodes()
                + storage.face() * totals.faceWeight()
                + storage.base() * k;
        long ideal = IdealMakespan.of(standIn);
        long longest = IntStream.range(0, k)
                .mapToLong(part -> parts.speeds().load(part, totals.longestTime()))
                .min()
                .orElseThrow();
        return new Bounds(
                ideal,
                standIn.stretchMakespan(Math.max(ideal, longest), 0),
                ExactMath.ceilDiv(all, k),
                ExactMath.sum(parts.capacity()) < all
                        || Arrays.stream(parts.capacity()).anyMatch(capacity -> capacity < storage.base()),
                standIn.objective() == Objective.TOTAL ? all : 0);
    }
}
