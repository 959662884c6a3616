package org.ghostfit.refine;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ghostfit.mesh.Graph;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Best;
import org.ghostfit.refine.state.Border;
import org.ghostfit.refine.state.Standing;

/**
 * Lowers the most neighbors of any part. The busiest parts lose their shortest borders, whose vertices go to a third
 * part that touches both sides already. The assignment is then balanced and refined with no move that makes a new border.
 */
public final class NeighborReducer implements Stage {
    /** Each costs a refinement of all borders. */
    private static final int MOST_PASSES = 24;
    /** Passes in vain, each of which tries a longer border of the busiest parts. */
    private static final int PATIENCE = 3;

    /** One neighbor fewer is not worth more than this share of the objective. */
    private static final double MOST_LOSS = 0.03;

    private static final List<Stage> MENDING = List.of(new Balancer(0, 8, Balancer.ANY_DISTANCE), new Fm(3, 100, true));

    @Override
    public void improve(Assignment assignment, Context context) {
        Run run = new Run(assignment);
        assignment.restrict(Optional.of(run::touchesOnlyAllowed));
        for (int pass = 0, failures = 0;
                pass < MOST_PASSES && failures < PATIENCE && !context.clock().expired();
                pass++) {
            List<Border> borders = run.survey(context);
            long before = run.busiest();
            Best start = new Best(assignment);
            run.removeBorders(borders, (int) (before >> Integer.SIZE), failures);
            if (assignment.goal().connected()) {
                assignment.restrict(Optional.empty());
                new PieceRepair(true).improve(assignment, context);
                assignment.restrict(Optional.of(run::touchesOnlyAllowed));
            }
            Stage.runAll(MENDING, assignment, context);
            run.survey(context);
            if (run.busiest() < before && isCheap(start.standing(), Standing.of(assignment))) {
                failures = 0;
            } else {
                start.restore();
                failures++;
            }
        }
        assignment.restrict(Optional.empty());
    }

    private static boolean isCheap(Standing before, Standing after) {
        return after.overfill() <= before.overfill()
                && after.imbalance() <= before.imbalance()
                && after.lateness() <= before.lateness()
                && isCheap(before.peak(), after.peak())
                && isCheap(before.moved(), after.moved())
                && (before.memory() > 0
                        ? isCheap(before.memory(), after.memory())
                        : isCheap(before.cut(), after.cut()));
    }

    private static boolean isCheap(long before, long after) {
        return (double) after <= (1 + MOST_LOSS) * (double) before + 1;
    }

    private static final class Run {
        private final Assignment assignment;
        private final Graph graph;
        private final int[] owner;

        /** The pairs of parts that may touch, and how many of those each part is in. */
        private final LongOpenHashSet allowed = new LongOpenHashSet();

        private final int[] degree;

        Run(Assignment assignment) {
            this.assignment = assignment;
            graph = assignment.level().graph();
            owner = assignment.owner();
            degree = new int[assignment.parts()];
        }

        /** Notes the borders that there are, and returns them, the shortest first. */
        List<Border> survey(Context context) {
            List<Border> borders = Border.all(assignment, context.threads());
            borders.sort(Comparator.comparingInt(border -> border.vertices().length));
            allowed.clear();
            Arrays.fill(degree, 0);
            for (Border border : borders) {
                allowed.add(key(border.parts()[0], border.parts()[1]));
                degree[border.parts()[0]]++;
                degree[border.parts()[1]]++;
            }
            return borders;
        }

        /** The most neighbors above, and the parts that have so many below. */
        long busiest() {
            int most = Arrays.stream(degree).max().orElse(0);
            return (long) most << Integer.SIZE
                    | Arrays.stream(degree).filter(each -> each == most).count();
        }

        /** @param skipped how many of each part's shortest borders to pass over, since they were tried in vain */
        void removeBorders(List<Border> borders, int most, int skipped) {
            int[] passed = new int[degree.length];
            for (Border border : borders) {
                int busy = border.parts()[degree[border.parts()[0]] >= degree[border.parts()[1]] ? 0 : 1];
                int other = border.other(busy);
                if (degree[busy] == most
                        && passed[busy]++ >= skipped
                        && (handOver(border, busy, other) || handOver(border, other, busy))) {
                    allowed.remove(key(busy, other));
                    degree[busy]--;
                    degree[other]--;
                }
            }
        }

        /** Gives the vertices of one part that touch another to a third. */
        private boolean handOver(Border border, int from, int away) {
            int[] vertices = Arrays.stream(border.vertices())
                    .filter(v -> owner[v] == from)
                    .toArray();
            Int2LongLinkedOpenHashMap contact = new Int2LongLinkedOpenHashMap();
            for (int v : vertices) {
                for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                    contact.addTo(
                            owner[graph.neighbors()[e]], assignment.level().edge(e));
                }
            }
            int[] takers = contact.keySet().toIntArray();
            IntArrays.stableSort(takers, (a, b) -> Long.compare(contact.get(b), contact.get(a)));
            for (int to : takers) {
                if (to != from
                        && to != away
                        && 2 * vertices.length < assignment.size(from)
                        && Arrays.stream(vertices).allMatch(v -> assignment.mayEnter(v, to))) {
                    for (int v : vertices) {
                        assignment.move(v, to);
                    }
                    return true;
                }
            }
            return false;
        }

        boolean touchesOnlyAllowed(int v, int part) {
            for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
                int other = owner[graph.neighbors()[e]];
                if (other != part && !allowed.contains(key(part, other))) {
                    return false;
                }
            }
            return true;
        }

        private static long key(int a, int b) {
            return (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
        }
    }
}
