package org.ghostfit.testing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Storage;

/**
 * Tries every partition that splits no group, and counts each by the definitions, with none of the product's counting.
 * It takes the problem of the real cells, never a contracted one.
 */
public final class BruteForce {
    public static final long NONE = Long.MAX_VALUE;

    /** A partition's makespan in ticks, each part's memory and work, its cut, and its cells away from home. */
    public record Count(long makespan, long[] memory, long[] work, long cut, long moved) {
        public long peak() {
            return Arrays.stream(memory).max().orElseThrow();
        }

        public long value(Objective objective) {
            return switch (objective) {
                case MAKESPAN -> makespan;
                case PEAK -> peak();
                case TOTAL -> Arrays.stream(memory).sum();
                case CUT -> cut;
                case MOVES -> moved;
            };
        }
    }

    /** A load as an exact fraction: work over speed. */
    public record Fraction(BigDecimal work, long speed) {
        public Fraction stretched(double excess) {
            return new Fraction(work.multiply(BigDecimal.valueOf(excess).add(BigDecimal.ONE)), speed);
        }

        public boolean atMost(Fraction other) {
            return work.multiply(BigDecimal.valueOf(other.speed))
                            .compareTo(other.work.multiply(BigDecimal.valueOf(speed)))
                    <= 0;
        }
    }

    private final Problem problem;
    private final BitSet[] needs;
    private final int[] groupOf;
    private final List<Count> all = new ArrayList<>();

    public BruteForce(Problem problem) {
        this.problem = problem;
        needs = new BitSet[problem.cells()];
        for (int cell = 0; cell < needs.length; cell++) {
            needs[cell] = neighborhood(problem, cell);
        }
        groupOf = problem.rules().together().map(Groups::groupOf).orElseGet(() -> Indices.identity(needs.length));
    }

    public static BitSet neighborhood(Problem problem, int cell) {
        BitSet near = new BitSet();
        near.set(cell);
        for (int layer = 0; layer < problem.topology().depth(); layer++) {
            IntArrayList around = new IntArrayList();
            near.stream().forEach(u -> problem.topology().adjacency().appendNeighbors(u, around));
            around.forEach((int u) -> near.set(u));
        }
        return near;
    }

    public Count count(int[] owner) {
        long[] memory = new long[problem.parts().count()];
        long[] work = new long[memory.length];
        long makespan = 0;
        for (int part = 0; part < memory.length; part++) {
            BitSet held = new BitSet();
            for (int cell = 0; cell < owner.length; cell++) {
                if (owner[cell] == part) {
                    held.or(needs[cell]);
                    work[part] += problem.timeOn(part)[cell];
                }
            }
            memory[part] = memoryOf(held);
            long speed = problem.parts().speeds().speed()[part];
            long scale = problem.parts().speeds().scale();
            makespan =
                    Math.max(makespan, work[part] / speed * scale + (work[part] % speed * scale + speed - 1) / speed);
        }
        long moved = 0;
        for (int cell = 0; cell < problem.home().length; cell++) {
            moved += owner[cell] == problem.home()[cell] ? 0 : 1;
        }
        return new Count(makespan, memory, work, weightOfFaces((a, b) -> owner[a] != owner[b]), moved);
    }

    private long memoryOf(BitSet stored) {
        Storage storage = problem.storage();
        long memory = storage.base();
        BitSet nodes = new BitSet();
        for (int cell = stored.nextSetBit(0); cell >= 0; cell = stored.nextSetBit(cell + 1)) {
            memory += problem.weights().memory()[cell];
            if (storage.node() > 0) {
                Arrays.stream(storage.corners().row(cell)).forEach(nodes::set);
            }
        }
        long faces = storage.face() > 0 ? weightOfFaces((a, b) -> stored.get(a) || stored.get(b)) : 0;
        return memory + storage.node() * nodes.cardinality() + storage.face() * faces;
    }

    private long weightOfFaces(BiPredicate<Integer, Integer> counts) {
        Graph faces = problem.topology().faces();
        long weight = 0;
        for (int cell = 0; cell < faces.cells(); cell++) {
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                weight += cell < faces.neighbors()[e] && counts.test(cell, faces.neighbors()[e]) ? faces.weight(e) : 0;
            }
        }
        return weight;
    }

    public boolean fits(Count count, double excess) {
        for (int part = 0; part < count.memory().length; part++) {
            long capacity = problem.parts().capacity()[part];
            if (count.memory()[part] > capacity && !within(count.memory()[part], capacity, excess)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a value is at most 1 + excess times a limit. */
    public static boolean within(long value, long limit, double excess) {
        return new Fraction(BigDecimal.valueOf(value), 1)
                .atMost(new Fraction(BigDecimal.valueOf(limit), 1).stretched(excess));
    }

    public Fraction makespan(Count count) {
        Fraction most = new Fraction(BigDecimal.ZERO, 1);
        for (int part = 0; part < count.work().length; part++) {
            Fraction load = new Fraction(
                    BigDecimal.valueOf(count.work()[part]),
                    problem.parts().speeds().speed()[part]);
            most = load.atMost(most) ? most : load;
        }
        return most;
    }

    /** What the report gives for a bound in ticks: the least load that a part can have and that has so many. */
    public Fraction loadOf(long ticks) {
        Speeds speeds = problem.parts().speeds();
        return ticks == 0
                ? new Fraction(BigDecimal.ZERO, 1)
                : Arrays.stream(speeds.speed())
                        .mapToObj(speed -> new Fraction(
                                BigDecimal.valueOf(ticks - 1)
                                        .multiply(BigDecimal.valueOf(speed))
                                        .divide(BigDecimal.valueOf(speeds.scale()), 0, RoundingMode.FLOOR)
                                        .add(BigDecimal.ONE),
                                speed))
                        .reduce((a, b) -> a.atMost(b) ? a : b)
                        .orElseThrow();
    }

    /**
     * The partitions among which an objective other than the makespan is minimised: those that fit and are within the
     * imbalance of the ideal, or else those of the least makespan that fits.
     */
    public Predicate<Count> balanced(long idealTicks, double imbalance) {
        Fraction limit = loadOf(idealTicks).stretched(imbalance);
        long least = leastMakespan();
        return count ->
                fits(count, 0) && (count.makespan() <= least || makespan(count).atMost(limit));
    }

    /** Of the partitions that fit; NONE if there are none. */
    public long leastMakespan() {
        return least(Objective.MAKESPAN, count -> fits(count, 0));
    }

    public long leastPeak(long mostMakespan) {
        return least(Objective.PEAK, count -> count.makespan() <= mostMakespan);
    }

    /** NONE if no partition passes. */
    public long least(Objective objective, Predicate<Count> among) {
        long least = NONE;
        for (Count count : all()) {
            least = count.value(objective) < least && among.test(count) ? count.value(objective) : least;
        }
        return least;
    }

    private List<Count> all() {
        int[] ofGroup = new int[Arrays.stream(groupOf).max().orElseThrow() + 1];
        for (int carry = all.isEmpty() ? 0 : ofGroup.length; carry < ofGroup.length; ) {
            all.add(count(Indices.pick(ofGroup, groupOf)));
            for (carry = 0;
                    carry < ofGroup.length
                            && ++ofGroup[carry] == problem.parts().count();
                    carry++) {
                ofGroup[carry] = 0;
            }
        }
        return all;
    }
}
