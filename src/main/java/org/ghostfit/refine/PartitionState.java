package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Goal;
import org.ghostfit.model.Partition;
import org.ghostfit.model.Problem;

/** The partition under refinement, with each part's totals, and the best partition seen so far. */
final class PartitionState {
    private final Graph faces;
    private final Goal goal;
    private final int[] owner;
    private final long[] work;
    private final long[] memory;
    private final int[] sizes;
    private final int[] bestOwner;
    /** The cells whose owner may differ from the best partition's. */
    private final IntArrayList changed = new IntArrayList();

    private final BitSet isChanged = new BitSet();
    /** Holds every cell with a face neighbor in another part, and maybe others. */
    private final BitSet nearBorder = new BitSet();

    private Goal.Standing best;

    PartitionState(Problem problem, Goal goal, Partition start) {
        faces = problem.topology().faces();
        this.goal = goal;
        owner = start.owner().clone();
        bestOwner = owner.clone();
        work = start.score().work().clone();
        memory = start.score().memory().clone();
        sizes = Arrays.stream(start.score().cells()).mapToInt(Math::toIntExact).toArray();
        best = standing();
        nearBorder.set(0, owner.length);
    }

    int[] owner() {
        return owner;
    }

    long work(int part) {
        return work[part];
    }

    long memory(int part) {
        return memory[part];
    }

    int size(int part) {
        return sizes[part];
    }

    double[] totals() {
        double[] totals = new double[2 * work.length];
        Arrays.setAll(totals, i -> (double) (i < work.length ? work[i] : memory[i - work.length]));
        return totals;
    }

    BitSet nearBorder() {
        return nearBorder;
    }

    Goal.Standing standing() {
        return goal.standing(work, memory, new long[0][], 0, 0, 0);
    }

    /** By how much all parts together are over their capacities, or else over the limit on the makespan. */
    double excess(boolean ofMemory) {
        long[] amount = ofMemory ? memory : work;
        long[] most = ofMemory ? goal.parts().capacity() : goal.parts().workWithin(goal.makespanLimit());
        double excess = 0;
        for (int part = 0; part < amount.length; part++) {
            excess += (double) Math.max(0, amount[part] - most[part]);
        }
        return excess;
    }

    Goal.Standing best() {
        return best;
    }

    int[] bestOwner() {
        return bestOwner;
    }

    void apply(PartPair pair, int[] cells, Region.Result result) {
        for (int moved : result.moved()) {
            int cell = cells[moved];
            sizes[owner[cell]]--;
            owner[cell] = pair.first() + pair.second() - owner[cell];
            sizes[owner[cell]]++;
            if (!isChanged.get(cell)) {
                isChanged.set(cell);
                changed.add(cell);
            }
            nearBorder.set(cell);
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                nearBorder.set(faces.neighbors()[e]);
            }
        }
        work[pair.first()] = result.totals()[0];
        work[pair.second()] = result.totals()[1];
        memory[pair.first()] = result.totals()[2];
        memory[pair.second()] = result.totals()[3];
    }

    /** Keeps the partition if it is the best so far, in time by the cells changed since. */
    void keepIfBest() {
        Goal.Standing now = standing();
        if (now.betterThan(best)) {
            best = now;
            for (int i = 0; i < changed.size(); i++) {
                bestOwner[changed.getInt(i)] = owner[changed.getInt(i)];
                isChanged.clear(changed.getInt(i));
            }
            changed.clear();
        }
    }
}
