package org.ghostfit.refine;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ghostfit.base.Indices;
import org.ghostfit.base.RunClock;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.comm.RankCommand;
import org.ghostfit.comm.Workers;
import org.ghostfit.refine.cost.SearchGoal;
import org.ghostfit.refine.state.Assignment;
import org.ghostfit.refine.state.Border;
import org.ghostfit.refine.state.Region;
import org.ghostfit.refine.state.RegionExtractor;
import org.jspecify.annotations.Nullable;

/**
 * Cuts regions out of an assignment, shares them among the ranks and threads, and writes the results back. Only rank 0
 * has the mesh; the others get just their regions.
 */
public final class Regions {
    /** Cutting a region costs rank 0 about as much as so many sweeps of it. */
    private static final double SWEEPS_PER_CUT = 15;

    /** In vertices times sweeps: about a millisecond. For less, a rank is not worth its messages. */
    private static final double WORK_PER_RANK = 15_000;

    private final Assignment assignment;
    private final Context context;
    private final RegionExtractor[] extractors;
    private final long[] states;

    public Regions(Assignment assignment, Context context) {
        this.assignment = assignment;
        this.context = context;
        int[] place = new int[assignment.level().size()];
        extractors = new RegionExtractor[context.threads().count()];
        Arrays.setAll(extractors, thread -> new RegionExtractor(assignment, place));
        states = context.workers().map(Workers::states).orElseGet(() -> new long[1]);
    }

    /** On the other ranks, after {@link RankCommand#REGIONS}. */
    public static void serve(Workers workers, Function<Packet, RegionSolver> reader) {
        Communicator team = workers.communicator().called();
        LongArrayList[] out = team.lists();
        LongArrayList[] in = team.lists();
        team.allToAll(out, in, false);
        Packet mail = new Packet(in[0]);
        RegionSolver solver = reader.apply(mail);
        RunClock clock = new RunClock(mail.nextDouble(), line -> {});
        List<Region> regions = new ArrayList<>();
        while (mail.hasMore()) {
            regions.add(Region.read(mail));
        }
        Region.Result[] results = new Region.Result[regions.size()];
        workers.threads().forEach(results.length, (i, thread) -> results[i] = solver.solve(regions.get(i), clock));
        Packet reply = new Packet(out[0]);
        for (Region.Result result : results) {
            result.write(reply);
        }
        team.allToAll(out, in, false);
    }

    /** Solves the regions of borders that have no part in common. */
    public void solve(List<Border> borders, int layers, RegionSolver solver) {
        solve(borders, layers, solver, 1);
    }

    /** The same, each with so many seeds. The result of least cost is kept. */
    public void solve(List<Border> borders, int layers, RegionSolver solver, int tries) {
        if (borders.isEmpty() || context.clock().expired()) {
            return;
        }
        Round round = new Round(borders, layers, solver, tries);
        round.run();
        for (int i = 0; i < borders.size(); i++) {
            Region.Result best = round.results[i * tries];
            for (int task = i * tries; task < (i + 1) * tries; task++) {
                best = round.results[task].cost() < best.cost() ? round.results[task] : best;
                states[round.rank[task]] += round.results[task].states();
            }
            int[] parts = borders.get(i).parts();
            assignment.moveAll(
                    Indices.pick(round.vertices[i], best.moved()),
                    Indices.pick(parts, best.to()),
                    parts,
                    best.memory());
        }
    }

    /** One call's tasks: each region, once for each try. */
    private final class Round {
        private final List<Border> borders;
        private final int layers;
        private final RegionSolver solver;
        private final int tries;
        private final long seed = context.random().nextLong();
        private final SearchGoal limits = assignment.limits();
        private final int[] rank;
        private final int[][] vertices;

        /** Those that must be cut before any is solved: for other ranks, or for several tries. */
        private final @Nullable Region[] early;

        private final Region.Result[] results;

        Round(List<Border> borders, int layers, RegionSolver solver, int tries) {
            this.borders = borders;
            this.layers = layers;
            this.solver = solver;
            this.tries = tries;
            rank = new int[borders.size() * tries];
            vertices = new int[borders.size()][];
            early = new Region[borders.size()];
            results = new Region.Result[rank.length];
        }

        void run() {
            int used = deal();
            if (used > 1 || tries > 1) {
                context.threads().forEach(early.length, (i, thread) -> {
                    early[i] = tries > 1 || rank[i] != 0 ? extract(i, thread) : null;
                });
            }
            Optional<Communicator> team = used == 1
                    ? Optional.empty()
                    : context.workers().orElseThrow().communicator().first(used);
            team.ifPresent(this::send);
            context.threads().forEach(rank.length, (task, thread) -> {
                if (rank[task] == 0) {
                    results[task] = solver.solve(region(task, thread), context.clock());
                }
            });
            team.ifPresent(this::receive);
        }

        private Region extract(int i, int thread) {
            RegionExtractor.Extracted cut = extractors[thread].extract(borders.get(i), layers, limits);
            vertices[i] = cut.vertices();
            return cut.region();
        }

        private Region region(int task, int thread) {
            Region known = early[task / tries];
            return (known == null ? extract(task / tries, thread) : known).withSeed(seed + task);
        }

        /** Each task in turn goes to the rank that would finish it first. Returns how many ranks have one. */
        private int deal() {
            double work = 0;
            for (int task = 0; states.length > 1 && task < rank.length; task++) {
                work += borders.get(task / tries).vertices().length * (solver.cost() - SWEEPS_PER_CUT);
            }
            double[] busy = new double[(int) Math.max(1, Math.min(states.length, work / WORK_PER_RANK))];
            int used = 1;
            for (int task = 0; busy.length > 1 && task < rank.length; task++) {
                for (int r = 1; r < busy.length; r++) {
                    rank[task] = busy[r] < busy[rank[task]] ? r : rank[task];
                }
                double cost = solver.cost() + (rank[task] == 0 ? SWEEPS_PER_CUT : 1);
                busy[rank[task]] += borders.get(task / tries).vertices().length * cost + 1;
                used = Math.max(used, rank[task] + 1);
            }
            return used;
        }

        private void send(Communicator team) {
            LongArrayList[] out = team.lists();
            for (int r = 1; r < out.length; r++) {
                solver.write(new Packet(out[r]));
                new Packet(out[r]).putDouble(context.clock().secondsLeft());
            }
            for (int task = 0; task < rank.length; task++) {
                if (rank[task] != 0) {
                    region(task, 0).write(new Packet(out[rank[task]]));
                }
            }
            RankCommand.REGIONS.send(team);
            team.allToAll(out, team.lists(), false);
        }

        private void receive(Communicator team) {
            LongArrayList[] in = team.lists();
            team.allToAll(team.lists(), in, false);
            Packet[] replies = Arrays.stream(in).map(Packet::new).toArray(Packet[]::new);
            for (int task = 0; task < rank.length; task++) {
                if (rank[task] != 0) {
                    results[task] = Region.Result.read(replies[rank[task]]);
                }
            }
        }
    }
}
