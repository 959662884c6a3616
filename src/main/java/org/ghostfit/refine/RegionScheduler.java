package org.ghostfit.refine;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.comm.Packet;
import org.ghostfit.comm.RankCommand;
import org.ghostfit.comm.Workers;
import org.ghostfit.refine.region.Region;
import org.ghostfit.refine.region.RoundSettings;

/** Shares regions among the ranks and threads. Only rank 0 has the mesh; the others get just their regions. */
public final class RegionScheduler {
    /** Cuts the region of a pair, on one of rank 0's threads. */
    @FunctionalInterface
    interface Supply {
        RegionExtractor.Extracted extract(PartPair pair, int thread);
    }

    /** A region's result, with the mesh's number for each of its cells. */
    record Solved(int[] cells, Region.Result result) {}

    /** Cutting a region costs rank 0 about as much as so many sweeps of it. */
    private static final double SWEEPS_PER_CUT = 15;

    /** In cells times sweeps: about a millisecond. For less, a rank is not worth its messages. */
    private static final double WORK_PER_RANK = 15_000;

    private static final double SWEEPS_PER_WINDOW_STATE = 12;

    private final Communicator communicator;
    private final ThreadPool threads;
    private final long[] states;

    public RegionScheduler(Workers workers) {
        communicator = workers.communicator();
        threads = workers.threads();
        states = workers.states();
    }

    /** On the other ranks, after {@link RankCommand#REGIONS}. */
    public void serve() {
        Communicator team = communicator.called();
        LongArrayList[] out = team.lists();
        LongArrayList[] in = team.lists();
        team.allToAll(out, in, false);
        Packet mail = new Packet(in[0]);
        List<Region> regions = new ArrayList<>();
        while (mail.hasMore()) {
            regions.add(Region.read(mail));
        }
        Region.Result[] results = new Region.Result[regions.size()];
        threads.forEach(
                results.length, (i, thread) -> results[i] = regions.get(i).solve());
        Packet reply = new Packet(out[0]);
        for (Region.Result result : results) {
            result.write(reply);
        }
        team.allToAll(out, in, false);
    }

    /** On rank 0: solves the regions of a matching. */
    Solved[] solve(List<PartPair> pairs, RoundSettings settings, Supply supply) {
        int[] rank = deal(pairs, settings);
        int used = 1;
        for (int r : rank) {
            used = Math.max(used, r + 1);
        }
        boolean shared = used > 1;
        Communicator team = shared ? communicator.first(used).orElseThrow() : communicator;
        int[][] sent = shared ? send(team, pairs, rank, supply) : new int[0][];
        Solved[] solved = new Solved[pairs.size()];
        threads.forEach(solved.length, (i, thread) -> {
            if (rank[i] == 0) {
                RegionExtractor.Extracted cut = supply.extract(pairs.get(i), thread);
                solved[i] = new Solved(cut.cells(), cut.region().solve());
            }
        });
        Packet[] replies = new Packet[0];
        if (shared) {
            LongArrayList[] in = team.lists();
            team.allToAll(team.lists(), in, false);
            replies = Arrays.stream(in).map(Packet::new).toArray(Packet[]::new);
        }
        for (int i = 0; i < solved.length; i++) {
            if (rank[i] != 0) {
                solved[i] = new Solved(sent[i], Region.Result.read(replies[rank[i]]));
            }
            states[rank[i]] += solved[i].result().states();
        }
        return solved;
    }

    /** Each region, largest first, goes to the rank that would finish it first. */
    private int[] deal(List<PartPair> pairs, RoundSettings settings) {
        double solving = settings.sweeps() + SWEEPS_PER_WINDOW_STATE * settings.windowStates();
        double work = 0;
        for (PartPair pair : pairs) {
            work += pair.seeds().length * (solving - SWEEPS_PER_CUT);
        }
        double[] busy = new double[(int) Math.max(1, Math.min(states.length, work / WORK_PER_RANK))];
        int[] rank = new int[pairs.size()];
        for (int i = 0; i < rank.length; i++) {
            for (int r = 1; r < busy.length; r++) {
                rank[i] = busy[r] < busy[rank[i]] ? r : rank[i];
            }
            busy[rank[i]] += pairs.get(i).seeds().length * (rank[i] == 0 ? solving + SWEEPS_PER_CUT : solving + 1);
        }
        return rank;
    }

    private int[][] send(Communicator team, List<PartPair> pairs, int[] rank, Supply supply) {
        RegionExtractor.Extracted[] cuts = new RegionExtractor.Extracted[rank.length];
        threads.forEach(cuts.length, (i, thread) -> {
            if (rank[i] != 0) {
                cuts[i] = supply.extract(pairs.get(i), thread);
            }
        });
        LongArrayList[] out = team.lists();
        int[][] cells = new int[rank.length][];
        for (int i = 0; i < cuts.length; i++) {
            if (rank[i] != 0) {
                cuts[i].region().write(new Packet(out[rank[i]]));
                cells[i] = cuts[i].cells();
            }
        }
        RankCommand.REGIONS.send(team);
        team.allToAll(out, team.lists(), false);
        return cells;
    }
}
