package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.refine.RegionSolver;
import org.ghostfit.refine.cost.Energy;
import org.ghostfit.refine.state.Border;

/**
 * One pass over a level: the parts are put together and counted, their borders go to the ranks that anneal them, and
 * the moves go back to the vertices' homes. Borders without a common part are solved side by side, and the parts'
 * totals are exchanged in between.
 */
final class BorderPass {
    private final Communicator communicator;
    private final ThreadPool threads;
    private final Deal deal;
    private final SpreadModel model;
    private final SpreadGoal goal;
    private final boolean countsItems;
    private final long seed;
    private final Tally tally;
    private final Map<Long, Numbers[]> halves = new TreeMap<>();
    private final Map<Long, JoinedBorder> borders = new TreeMap<>();
    private List<List<Border>> matchings = List.of();
    private long[] totals = {};
    private int rounds;

    /** @param countsItems whether memory is true; else cut edges stand in for ghosts */
    BorderPass(
            Communicator communicator,
            ThreadPool threads,
            SpreadModel model,
            SpreadGoal goal,
            boolean countsItems,
            long seed) {
        this.communicator = communicator;
        this.threads = threads;
        this.model = model;
        this.goal = goal;
        this.countsItems = countsItems;
        this.seed = seed;
        deal = new Deal(communicator.rank(), communicator.ranks());
        tally = new Tally(model);
    }

    /** A collective, and the first step. Returns the figures before any move. */
    Tally collect(PartViews views, int layers) {
        int k = model.parts();
        for (int first = 0; first < k; first += deal.ranks()) {
            Optional<PartView> mine = views.wave(first, k);
            Mail mail = new Mail(communicator, this::take);
            mine.ifPresent(view -> send(view, layers, mail));
            mail.finish();
        }
        tally.shared(communicator);
        totals = Arrays.copyOf(tally.of(Tally.Figure.WORK), 2 * k);
        long[] memory = tally.memory();
        for (int part = 0; part < k; part++) {
            totals[k + part] = memory[part]
                    + (countsItems ? 0 : (long) (goal.ghostRate() * (double) tally.of(Tally.Figure.CUT_WEIGHT)[part]));
        }
        for (long pair : List.copyOf(halves.keySet())) {
            borders.put(
                    pair,
                    new JoinedBorder(pair, Objects.requireNonNull(halves.remove(pair)), countsItems, goal.ghostRate()));
        }
        long[][] pairs = communicator.allGather(
                borders.keySet().stream().mapToLong(Long::longValue).toArray());
        matchings = Border.matchings(
                Arrays.stream(pairs)
                        .flatMapToLong(Arrays::stream)
                        .sorted()
                        .mapToObj(pair -> new Border(new int[] {(int) (pair >>> Integer.SIZE), (int) pair}, new int[0]))
                        .toList(),
                k);
        return tally;
    }

    private void send(PartView view, int layers, Mail mail) {
        tally.count(view);
        Optional<ViewItems> items = countsItems ? Optional.of(new ViewItems(view, model)) : Optional.empty();
        new Bands(view, model, items, goal.ghostRate(), layers, seed).forEach((other, half) -> {
            long pair = Bands.pair(view.part(), other);
            LongArrayList out = mail.to(deal.byHash(pair));
            out.add(pair);
            out.add(view.part() < other ? 0 : 1);
            out.add(half.size());
            out.addElements(out.size(), half.elements(), 0, half.size());
        });
    }

    private void take(Packet packet) {
        Numbers half = new Numbers();
        halves.computeIfAbsent(packet.nextLong(), absent -> new Numbers[2])[packet.nextInt()] = half;
        half.add(packet, packet.nextInt());
    }

    /** A collective: one round over all borders. See {@link SpreadGoal#next} for {@code late}. */
    void anneal(long vertices, RegionSolver solver, double late) {
        long edges = ExactMath.sum(tally.of(Tally.Figure.CUT_EDGES));
        double edgeWeight = countsItems && !model.weighsEdges()
                ? 1
                : Math.max(1, (double) ExactMath.sum(tally.of(Tally.Figure.CUT_WEIGHT)) / (double) Math.max(1, edges));
        Energy energy = goal.next(totals, vertices, edgeWeight, countsItems, late);
        long round = Deal.hash(seed, ++rounds);
        for (List<Border> matching : matchings) {
            long[] mine = matching.stream()
                    .mapToLong(border -> Bands.pair(border.parts()[0], border.parts()[1]))
                    .filter(borders::containsKey)
                    .toArray();
            long[] change = new long[totals.length];
            threads.forEach(
                    mine.length,
                    (i, thread) -> Objects.requireNonNull(borders.get(mine[i]))
                            .solve(goal.goal(), energy, totals, change, solver, Deal.hash(round, mine[i])));
            long[] all = communicator.sum(change);
            Arrays.setAll(totals, total -> totals[total] + all[total]);
        }
    }

    /** A collective, and the last step. */
    void move(Numbers owner) {
        Mail mail = new Mail(communicator, packet -> owner.set(packet.nextInt(), packet.nextLong()));
        borders.values().forEach(border -> border.sendMoves(mail, deal));
        mail.finish();
    }
}
