package org.ghostfit.distribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.RunClock;
import org.ghostfit.base.SeededRandom;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Workers;
import org.ghostfit.multilevel.ClusterSplit;
import org.ghostfit.refine.BorderAnnealing;
import org.ghostfit.refine.Context;
import org.ghostfit.refine.RegionSolver;
import org.ghostfit.refine.cost.Metropolis;
import org.ghostfit.refine.state.Standing;

/** Coarsens across the ranks, has rank 0 split the coarsest graph, and refines across the ranks on the way back. */
final class SpreadSearch {
    /** Coarsening ends at so many vertices, or so many for each part, whatever the number of ranks. */
    private static final long GATHERED = 40_000;

    private static final long GATHERED_PER_PART = 100;

    /** A level that keeps more than this share of the vertices has stalled. */
    private static final double STALLED = 0.8;

    /** The ghosts of one layer for each cut face, on a refined border. */
    private static final double GHOSTS_PER_FACE = 0.65;

    /** The parts on which the memory for each cut edge is measured, where no rule of thumb gives it. */
    private static final int SAMPLED_PARTS = 8;

    /** Cells without memory are still better kept together, so an edge counts at least this share of a mean cell. */
    private static final double LEAST_EDGE = 0.01;

    /** The rounds of a pass. Putting the borders together costs as much as several. */
    private static final int ROUNDS = 4;

    /** The further passes that a missed limit gets. */
    private static final int MOST_REPAIRS = 8;

    /** Temperatures, in cut edges: of clusters and of cells, at first and at the end. */
    private static final double[] CLUSTER_HEAT = {0.9, 0.3};

    private static final double[] CELL_HEAT = {0.6, 0.12};

    /** Of the cells' cooling, before the limits begin to hold. */
    private static final double FREE_SHARE = 0.6;

    private final Communicator communicator;
    private final Workers workers;
    private final RunClock clock;
    private final SpreadModel model;
    private final SpreadGraph mesh;
    private final Optional<NodeDirectory> byNode;
    private final int sweeps;
    private final int passes;
    private final SeededRandom random;

    /** From the finest on. The memory of each is that away from any border. */
    private final List<SpreadGraph> levels = new ArrayList<>();

    private final List<Numbers> clusters = new ArrayList<>();

    SpreadSearch(Workers workers, RunClock clock, SpreadModel model, SpreadGraph mesh, Optional<NodeDirectory> byNode) {
        this.workers = workers;
        this.clock = clock;
        this.model = model;
        this.mesh = mesh;
        this.byNode = byNode;
        communicator = workers.communicator();
        random = new SeededRandom(model.seed());
        passes = switch (model.effort()) {
            case FAST -> 3;
            case NORMAL -> 5;
            case STRONG -> 12;
        };
        sweeps = switch (model.effort()) {
            case FAST -> 12;
            case NORMAL -> 25;
            case STRONG -> 60;
        };
    }

    /** A collective. Returns the part of each of this rank's cells. */
    Numbers run(SpreadJob.Totals totals) {
        if (model.parts() == 1) {
            return Numbers.filled(mesh.held(), 0);
        }
        clock.enter("coarsen");
        levels.add(mesh.weighted(amortized(totals), model.weighsEdges() ? mesh.weights() : new Numbers()));
        coarsen();
        clock.enter("first partition");
        double allMemory = Math.max(1, (double) totals.memory(model));
        long[] ends = communicator.sum(mesh.neighbors().size(), levels.get(0).endWeight());
        double perEdge =
                allMemory / (double) mesh.size() * (double) Math.max(1, ends[0]) / (double) Math.max(1, ends[1]);
        double layers = model.overlaps() ? GHOSTS_PER_FACE * Math.max(GHOSTS_PER_FACE, model.depth()) : 0;
        SpreadGoal goal = new SpreadGoal(model, allMemory, 2 * perEdge, layers * perEdge);
        Numbers owner = split(goal);
        if (model.overlaps() && (byNode.isPresent() || model.depth() != 1 || model.face() > 0)) {
            goal = new SpreadGoal(model, allMemory, 2 * perEdge, Math.max(LEAST_EDGE * perEdge, measuredRate(owner)));
            owner = split(goal);
        }
        clock.enter("refine");
        while (!clusters.isEmpty()) {
            refineClusters(levels.remove(levels.size() - 1), owner, goal);
            owner = Mail.lookUp(communicator, clusters.remove(clusters.size() - 1), owner::get);
        }
        levels.clear();
        return refineCells(owner, goal);
    }

    /** Each cell's memory, with half its faces and an even share of the nodes, rounded by lot. */
    private Numbers amortized(SpreadJob.Totals totals) {
        Deal deal = new Deal(communicator.rank(), communicator.ranks());
        Numbers memory = new Numbers();
        for (int v = 0; v < mesh.held(); v++) {
            double shared = (double) model.node() * (double) totals.nodes() / (double) mesh.size();
            for (int e = mesh.first(v); model.face() > 0 && e < mesh.first(v + 1); e++) {
                shared += (double) (model.face() * mesh.weight(e)) / 2;
            }
            memory.add(model.cell() * mesh.memory().get(v) + (long) (shared + Deal.draw(0, deal.number(v))));
        }
        return memory;
    }

    private SpreadGraph coarsest() {
        return levels.get(levels.size() - 1);
    }

    private void coarsen() {
        long gathered = Math.max(GATHERED, GATHERED_PER_PART * model.parts());
        for (boolean stalled = false; coarsest().size() > gathered; ) {
            SpreadGraph finer = coarsest();
            clock.progress(() -> finer.size() + " vertices");
            Coarsening.Step step = new Coarsening(communicator, finer, gathered / 2, random.nextLong()).run(stalled);
            boolean slow = (double) step.coarse().size() > STALLED * (double) finer.size();
            if ((slow && stalled) || step.coarse().size() < model.parts()) {
                return;
            }
            stalled |= slow;
            levels.add(step.coarse());
            clusters.add(step.cluster());
        }
    }

    private Numbers split(SpreadGoal goal) {
        long seed = random.nextLong();
        return Gathering.split(
                communicator,
                coarsest(),
                goal.ghostRate(),
                (level, unit) -> ClusterSplit.of(
                        level,
                        goal.inEdgesOf(unit),
                        model.effort(),
                        (double) sweeps * level.pass(),
                        new Context(new SeededRandom(seed), Optional.empty(), clock)));
    }

    /** What the borders of a few parts add to their memory, for each unit of their cut. */
    private double measuredRate(Numbers coarse) {
        Numbers owner = coarse;
        for (int level = clusters.size() - 1; level >= 0; level--) {
            owner = Mail.lookUp(communicator, clusters.get(level), owner::get);
        }
        int sampled = Math.min(SAMPLED_PARTS, model.parts());
        Tally tally = new Tally(model);
        PartViews views = views(owner);
        for (int first = 0; first < sampled; first += communicator.ranks()) {
            views.wave(first, sampled).ifPresent(tally::count);
        }
        long inside = 0;
        for (int v = 0; v < owner.size(); v++) {
            inside += owner.get(v) < sampled ? levels.get(0).memory().get(v) : 0;
        }
        long[] all = communicator.sum(
                ExactMath.sum(tally.memory()) - inside,
                ExactMath.sum(tally.of(model.weighsEdges() ? Tally.Figure.CUT_WEIGHT : Tally.Figure.CUT_EDGES)));
        return (double) all[0] / (double) Math.max(1, all[1]);
    }

    private PartViews views(Numbers owner) {
        return new PartViews(communicator, mesh, owner, model.parts(), model.depth(), byNode);
    }

    private void refineClusters(SpreadGraph level, Numbers owner, SpreadGoal goal) {
        SpreadModel ofClusters = model.ofClusters();
        for (int pass = 0; pass < passes; pass++) {
            clock.progress(() -> level.size() + " vertices");
            BorderPass borders =
                    new BorderPass(communicator, workers.threads(), ofClusters, goal, false, random.nextLong());
            borders.collect(new PartViews(communicator, level, owner, model.parts(), 0, Optional.empty()), 1);
            for (int round = 1; round <= ROUNDS; round++) {
                borders.anneal(level.size(), solver(CLUSTER_HEAT, done(pass, round)), 0);
            }
            borders.move(owner);
        }
    }

    private double done(int pass, int round) {
        return Math.min(1, (double) (pass * ROUNDS + round) / (passes * ROUNDS));
    }

    private RegionSolver solver(double[] heat, double done) {
        return new BorderAnnealing.Solver(sweeps, Metropolis.between(heat[0], heat[1], done), 0);
    }

    /** The cooling, a cold pass, and more of those while a limit is missed. The best count decides. */
    private Numbers refineCells(Numbers owner, SpreadGoal goal) {
        Numbers best = owner;
        Optional<Standing> reached = Optional.empty();
        for (int pass = 0; pass <= passes + MOST_REPAIRS; pass++) {
            int number = pass + 1;
            clock.progress(() -> "the cells, pass " + number);
            BorderPass borders = new BorderPass(communicator, workers.threads(), model, goal, true, random.nextLong());
            Standing now = goal.standing(borders.collect(views(owner), pass < passes ? 1 : 0));
            if (reached.isEmpty() || now.betterThan(reached.get())) {
                reached = Optional.of(now);
                best = owner.copy();
            }
            if (pass > passes && reached.get().keepsLimits()) {
                break;
            }
            for (int round = 1; round <= ROUNDS; round++) {
                double done = done(pass, round);
                borders.anneal(
                        mesh.size(), solver(CELL_HEAT, done), Math.max(0, (done - FREE_SHARE) / (1 - FREE_SHARE)));
            }
            borders.move(owner);
        }
        return best;
    }
}
