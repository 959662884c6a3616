package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.ghostfit.base.ExactMath;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;
import org.ghostfit.refine.cost.GoalPrices;
import org.ghostfit.refine.region.Region;

/** The partition under refinement, with its exact totals, and the best partition seen so far. */
final class PartitionState {
    private final Problem problem;
    private final Graph faces;
    private final Goal goal;
    private final int k;
    private final int[] owner;
    /** By resource, then by part. Memory includes the base; it stands still where no region counts it. */
    private final long[][] totals;

    private final int[] sizes;
    private long cut;
    private long moved;
    private long surplusPieces;

    /** Holds every cell with a face neighbor in another part, and maybe others. */
    private final BitSet nearBorder;

    /** The cells that have moved since the best partition, each with its owner there. */
    private final IntArrayList changed = new IntArrayList();

    private final BitSet isChanged;
    private Best best;

    private record Best(Goal.Standing standing, long[][] totals, long moved) {}

    PartitionState(Problem problem, Goal goal, Partition start) {
        this.problem = problem;
        this.goal = goal;
        faces = problem.topology().faces();
        k = problem.parts().count();
        owner = start.owner().clone();
        Score score = start.score();
        totals = new long[GoalPrices.FIRST_LOAD + score.loads().length][];
        Arrays.setAll(
                totals,
                resource -> (resource == GoalPrices.WORK
                                ? score.work()
                                : resource == GoalPrices.MEMORY
                                        ? score.memory()
                                        : score.loads()[resource - GoalPrices.FIRST_LOAD])
                        .clone());
        cut = score.cut();
        moved = score.moved();
        surplusPieces = score.surplusPieces();
        sizes = new int[k];
        nearBorder = new BitSet(owner.length);
        isChanged = new BitSet(owner.length);
        if (problem.grouping().isPresent()) {
            nearBorder.set(0, owner.length);
            for (int part : owner) {
                sizes[part]++;
            }
        } else {
            for (int cell : score.lists().faceBorders().values()) {
                nearBorder.set(cell);
            }
            Arrays.setAll(sizes, score.lists().owned()::size);
        }
        best = new Best(standing(), copyOfTotals(), moved);
    }

    /** Live. */
    int[] owner() {
        return owner;
    }

    int resources() {
        return totals.length;
    }

    /** The memory is without the base, as prices and regions take it. */
    long total(int resource, int part) {
        return totals[resource][part]
                - (resource == GoalPrices.MEMORY ? problem.storage().base() : 0);
    }

    /** Every {@link #total}, by resource and then by part. */
    double[] totals() {
        double[] all = new double[totals.length * k];
        for (int i = 0; i < all.length; i++) {
            all[i] = (double) total(i / k, i % k);
        }
        return all;
    }

    /** What each part's {@link #total} may be. */
    long[] limits(int resource) {
        if (resource == GoalPrices.MEMORY) {
            long[] room = goal.parts().capacity().clone();
            Arrays.setAll(room, part -> room[part] - problem.storage().base());
            return room;
        }
        return resource == GoalPrices.WORK
                ? goal.parts().workWithin(goal.makespanLimit())
                : goal.loads().get(resource - GoalPrices.FIRST_LOAD).most().clone();
    }

    int size(int part) {
        return sizes[part];
    }

    BitSet nearBorder() {
        return nearBorder;
    }

    /** Moves are taken to split no piece, so this must be told whenever they may have. */
    void surplusPieces(long count) {
        surplusPieces = count;
    }

    Goal.Standing standing() {
        return goal.standing(
                totals[GoalPrices.WORK],
                totals[GoalPrices.MEMORY],
                Arrays.copyOfRange(totals, GoalPrices.FIRST_LOAD, totals.length),
                cut,
                moved,
                surplusPieces);
    }

    /** By how much all parts together are over their limits, as a share of the resource. */
    double excess(int resource) {
        long[] most = limits(resource);
        double excess = 0;
        for (int part = 0; part < k; part++) {
            excess += Math.max(0, (double) total(resource, part) - (double) most[part]);
        }
        return excess / (double) Math.max(1, ExactMath.sum(totals[resource]));
    }

    Goal.Standing best() {
        return best.standing();
    }

    void apply(PartPair pair, int[] cells, Region.Result result) {
        for (int index : result.moved()) {
            int cell = cells[index];
            if (!isChanged.get(cell)) {
                isChanged.set(cell);
                changed.add(cell);
                changed.add(owner[cell]);
            }
            int to = pair.first() + pair.second() - owner[cell];
            if (problem.home().length > 0) {
                moved += problem.movesIf(cell, to) - problem.movesIf(cell, owner[cell]);
            }
            assign(cell, to);
        }
        for (int resource = 0; resource < totals.length; resource++) {
            long base = resource == GoalPrices.MEMORY ? problem.storage().base() : 0;
            totals[resource][pair.first()] = base + result.totals()[2 * resource];
            totals[resource][pair.second()] = base + result.totals()[2 * resource + 1];
        }
        cut += result.cutChange();
    }

    private void assign(int cell, int to) {
        sizes[owner[cell]]--;
        sizes[to]++;
        owner[cell] = to;
        nearBorder.set(cell);
        for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
            nearBorder.set(faces.neighbors()[e]);
        }
    }

    /** Keeps the partition if it is the best so far, and says whether it is. */
    boolean keepIfBest() {
        Goal.Standing now = standing();
        boolean better = now.betterThan(best.standing());
        if (better) {
            keep(now);
        }
        return better;
    }

    /** Takes the partition for the best, even if it is not. The cost is by the cells changed since. */
    void keep(Goal.Standing now) {
        best = new Best(now, copyOfTotals(), moved);
        forgetChanges();
    }

    void revertToBest() {
        for (int i = 0; i < changed.size(); i += 2) {
            assign(changed.getInt(i), changed.getInt(i + 1));
        }
        forgetChanges();
        Arrays.setAll(totals, resource -> best.totals()[resource].clone());
        cut = best.standing().cut();
        moved = best.moved();
        surplusPieces = best.standing().surplusPieces();
    }

    private void forgetChanges() {
        if (changed.size() > owner.length / Long.SIZE) {
            isChanged.clear();
        } else {
            for (int i = 0; i < changed.size(); i += 2) {
                isChanged.clear(changed.getInt(i));
            }
        }
        changed.clear();
    }

    private long[][] copyOfTotals() {
        long[][] copy = new long[totals.length][];
        Arrays.setAll(copy, resource -> totals[resource].clone());
        return copy;
    }
}
