package org.ghostfit.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Graphs;
import org.ghostfit.mesh.Topology;

/**
 * The cells, what they cost, the parts to put them in, and what is wanted. A partition is an array of each cell's owner.
 *
 * <p>The search keeps groups together by working on the {@link #contracted} problem, whose cells are the groups. Only
 * its {@link Items} and its {@link Score} know what such a part stores; its own topology has no halo.
 *
 * @param home the partition from which moves are counted, or empty
 * @param grouping what the cells stand for, if they are groups
 */
public record Problem(
        Topology topology,
        Weights weights,
        Parts parts,
        Storage storage,
        Objective objective,
        Rules rules,
        int[] home,
        Optional<Grouping> grouping) {
    /** Whole loads stay whole, since none has more digits; fractions are cut, so that a bound stays one. */
    private static final MathContext DIGITS = new MathContext(20, RoundingMode.DOWN);

    /** The problem of the real cells, and their groups. */
    public record Grouping(Problem cells, Groups groups) {}

    public Problem {
        requireCells(topology.cells(), parts.count());
        for (long[] time : weights.time()) {
            if (parts.speeds().scale() > 1 && !parts.speeds().canCount(ExactMath.sum(time))) {
                throw GhostfitException.badInput(
                        "the times and speeds have too many digits to be added exactly; round one of them");
            }
        }
    }

    /** Ghost cells alone, with the default objective and no rules. */
    public Problem(Topology topology, Weights weights, Parts parts) {
        this(
                topology,
                weights,
                parts,
                Storage.CELLS_ONLY,
                Objective.defaultFor(parts),
                Rules.NONE,
                new int[0],
                Optional.empty());
    }

    public static void requireCells(int cells, int parts) {
        if (parts > cells) {
            throw GhostfitException.badInput("cannot split " + cells + " cells into " + parts + " parts");
        }
    }

    public int cells() {
        return topology.cells();
    }

    /** The time of each cell on a part. */
    public long[] timeOn(int part) {
        return weights.time()[parts.kind()[part]];
    }

    /** Builds them anew, at a cost by the size of the mesh if nodes or faces count. */
    public Items items() {
        return grouping.map(real -> new Items(real.cells(), real.groups())).orElseGet(() -> new Items(this, null));
    }

    /** The real cells that are away from {@code home} if this cell is in that part. */
    public int movesIf(int cell, int part) {
        if (grouping.isEmpty()) {
            return home[cell] == part ? 0 : 1;
        }
        Rows members = grouping.get().groups().members();
        int moves = 0;
        for (int e = members.start()[cell]; e < members.start()[cell + 1]; e++) {
            moves += grouping.get().cells().movesIf(members.values()[e], part);
        }
        return moves;
    }

    /** The same problem, with cell {@code order[i]} renamed to {@code i}. */
    public Problem renumbered(int[] order) {
        return renumbered(new Graph.Renumbered(order, topology.faces().renumbered(order)));
    }

    /** The same problem, given its renumbered face graph. */
    public Problem renumbered(Graph.Renumbered faces) {
        int[] order = faces.order();
        return new Problem(
                topology.renumbered(faces),
                weights.renumbered(order),
                parts,
                storage.renumbered(order),
                objective,
                rules.with(
                        rules.together().map(groups -> Groups.byLabel(Indices.pick(groups.groupOf(), order))),
                        weight -> Indices.pick(weight, order)),
                home.length == 0 ? home : Indices.pick(home, order),
                grouping.map(real -> new Grouping(
                        real.cells(),
                        new Groups(
                                Indices.pick(
                                        Indices.inverse(order), real.groups().groupOf()),
                                real.groups().members().pick(order)))));
    }

    /** The problem whose cells are these groups. Its partitions are those of this one that split no group. */
    public Problem contracted(Groups groups) {
        long[][] time = Arrays.stream(weights.time()).map(groups::sums).toArray(long[][]::new);
        return new Problem(
                Topology.of(Graphs.quotient(topology.faces(), groups.groupOf(), groups.members()), 0),
                new Weights(time, groups.sums(weights.memory()), weights.timeUnit(), weights.memoryUnit()),
                parts,
                new Storage(storage.base(), 0, 0, Rows.empty(0)),
                objective,
                rules.with(Optional.empty(), groups::sums),
                home.length == 0 ? home : groups.majority(home, parts.count()),
                Optional.of(new Grouping(this, groups)));
    }

    /** With other parts, and their default objective. */
    public Problem with(Parts other) {
        return new Problem(topology, weights, other, storage, Objective.defaultFor(other), rules, home, grouping);
    }

    public Problem with(Storage other) {
        return new Problem(topology, weights, parts, other, objective, rules, home, grouping);
    }

    public Problem with(Objective other) {
        return new Problem(topology, weights, parts, storage, other, rules, home, grouping);
    }

    public Problem with(Rules other) {
        return new Problem(topology, weights, parts, storage, objective, other, home, grouping);
    }

    public Problem withHome(int[] owner) {
        return new Problem(topology, weights, parts, storage, objective, rules, owner, grouping);
    }

    /** With other capacities, and all else as it is. */
    public Problem withCapacities(long[] capacity) {
        return new Problem(
                topology,
                weights,
                new Parts(capacity, parts.speeds(), parts.kind()),
                storage,
                objective,
                rules,
                home,
                grouping);
    }

    /** A part's load in the user's units. */
    public BigDecimal loadValue(int part, long work) {
        return parts.speeds().loadValue(part, weights.timeUnit().multiply(BigDecimal.valueOf(work)), DIGITS);
    }

    /** The least load of at least so many ticks that a part can have, in the user's units. */
    public BigDecimal makespanValue(long ticks) {
        if (ticks == 0) {
            return BigDecimal.ZERO;
        }
        int first = parts.speeds().firstToReach(ticks);
        return loadValue(first, parts.speeds().workWithin(first, ticks - 1) + 1);
    }

    /** The ticks that a load is within just if it is at most 1 + excess times {@link #makespanValue} of the given ones. */
    public long stretchMakespan(long ticks, double excess) {
        return parts.speeds().stretch(ticks, excess);
    }

    /** Whether cells differ in their mix of the things to be shared out, so that a part may want cells from distant places. */
    public boolean hasCompetingWeights() {
        if (!rules.loads().isEmpty() || weights.kinds() > 1) {
            return true;
        }
        long[] time = weights.time()[0];
        long[] memory = weights.memory();
        if (time == memory || (!objective.savesMemory() && !parts.limited())) {
            return false;
        }
        double allTime = (double) ExactMath.sum(time);
        double allMemory = (double) ExactMath.sum(memory);
        for (int cell = 0; cell < time.length; cell++) {
            if (Math.abs((double) time[cell] * allMemory - (double) memory[cell] * allTime)
                    > 1e-9 * allTime * (double) memory[cell]) {
                return true;
            }
        }
        return false;
    }
}
