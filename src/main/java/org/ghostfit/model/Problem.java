package org.ghostfit.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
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
 * @param home the partition from which moves are counted, or empty. It may name parts that are gone.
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

    /** Whether a partition names only parts that can take cells, and keeps the groups and the fixed cells. */
    public boolean admits(int[] owner) {
        return Arrays.stream(owner)
                        .allMatch(part -> part < parts.count() && parts.speeds().speed()[part] > 0)
                && rules.misplaced(owner) == 0
                && rules.together().map(groups -> groups.split(owner)).orElse(0) == 0;
    }

    /** The parts that have no cell although their speed is not 0. */
    public long emptyWorkingParts(Score score) {
        return Arrays.stream(parts.speeds().working())
                .filter(part -> score.cells()[part] == 0)
                .count();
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

    /** By cell: the real cells that are at home while it is in its part of {@code home}. */
    public long[] atHome() {
        long[] atHome = Weights.ones(cells());
        grouping.ifPresent(real ->
                Arrays.setAll(atHome, cell -> real.groups().members().size(cell) - movesIf(cell, home[cell])));
        return atHome;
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
                        weight -> Indices.pick(weight, order),
                        fixed -> Indices.pick(fixed, order)),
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
                rules.with(Optional.empty(), groups::sums, groups::highest),
                home.length == 0 ? home : groups.majority(home),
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

    /**
     * Without the parts of speed 0, and with the others numbered in their order. At home, those left out come last, as
     * parts that are gone.
     */
    public Problem withWorkingParts() {
        int[] working = parts.speeds().working();
        if (working.length == parts.count()) {
            return this;
        }
        int[] number = Indices.filled(parts.count(), working.length);
        for (int i = 0; i < working.length; i++) {
            number[working[i]] = i;
        }
        UnaryOperator<int[]> renamed = old -> Arrays.stream(old)
                .map(part -> part < 0 || part >= number.length ? part : number[part])
                .toArray();
        Speeds speeds = parts.speeds();
        List<Load> loads = rules.loads().stream()
                .map(load -> new Load(load.name(), load.weight(), load.unit(), Indices.pick(load.most(), working)))
                .toList();
        return new Problem(
                topology,
                weights,
                new Parts(
                        Indices.pick(parts.capacity(), working),
                        new Speeds(Indices.pick(speeds.speed(), working), speeds.scale(), speeds.unit()),
                        Indices.pick(parts.kind(), working),
                        parts.hosts().map(hosts -> hosts.with(working, storage.base()))),
                storage,
                objective,
                new Rules(
                        rules.connected(),
                        rules.together(),
                        loads,
                        rules.fewNeighbors(),
                        rules.fixed().map(renamed)),
                renamed.apply(home),
                grouping);
    }

    /** With other capacities, and all else as it is. */
    public Problem withCapacities(long[] capacity) {
        return new Problem(
                topology,
                weights,
                new Parts(capacity, parts.speeds(), parts.kind(), parts.hosts()),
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
}
