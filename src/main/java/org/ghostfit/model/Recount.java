package org.ghostfit.model;

import java.util.Arrays;
import java.util.BitSet;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Pieces;

/** Works out a {@link Score}, the parts side by side. It shares no code with {@link Items}, by which the search counts. */
final class Recount {
    private final Problem problem;
    private final int[] owner;
    private final ThreadPool threads;
    private final ExchangeLists lists;
    private final int k;
    private final long[] work;
    private final long[][] loads;
    private final long[] cut;
    private final Score.ByKind memory;

    Recount(Problem problem, int[] owner, ThreadPool threads) {
        this.problem = problem;
        this.owner = owner;
        this.threads = threads;
        k = problem.parts().count();
        lists = new ExchangeLists(problem.topology(), owner, k, threads);
        work = new long[k];
        loads = new long[problem.rules().loads().size()][k];
        cut = new long[k];
        memory = new Score.ByKind(new long[k], new long[k], new long[k], new long[k]);
    }

    Score score() {
        BitSet[] marks = new BitSet[threads.count()];
        Arrays.setAll(marks, thread -> new BitSet());
        threads.forEach(k, (part, thread) -> count(part, marks[thread]));
        long[] all = new long[k];
        long[] cells = new long[k];
        for (int part = 0; part < k; part++) {
            all[part] = problem.storage().base()
                    + memory.ownCells()[part]
                    + memory.ghostCells()[part]
                    + memory.nodes()[part]
                    + memory.faces()[part];
            cells[part] = lists.owned().size(part);
        }
        long moved = 0;
        for (int cell = 0; cell < problem.home().length; cell++) {
            moved += problem.home()[cell] == owner[cell] ? 0 : 1;
        }
        Graph faces = problem.topology().faces();
        long surplus = problem.rules().connected() ? Pieces.surplus(faces, owner, k, threads) : 0;
        return new Score(
                work,
                all,
                cells,
                lists.counts(),
                problem.parts().speeds().makespan(work),
                loads,
                ExactMath.sum(cut),
                moved,
                surplus,
                memory,
                lists);
    }

    private void count(int part, BitSet marks) {
        int[] own = lists.owned().values();
        int from = lists.owned().start()[part];
        int to = lists.owned().start()[part + 1];
        int[] ghosts = lists.heldBy(part);
        long[] cellMemory = problem.weights().memory();
        work[part] = sum(problem.timeOn(part), own, from, to);
        memory.ownCells()[part] = cellMemory == problem.timeOn(part) ? work[part] : sum(cellMemory, own, from, to);
        memory.ghostCells()[part] = sum(cellMemory, ghosts, 0, ghosts.length);
        for (int load = 0; load < loads.length; load++) {
            loads[load][part] = sum(problem.rules().loads().get(load).weight(), own, from, to);
        }
        cut[part] = cutToHigherParts(part);
        Storage storage = problem.storage();
        if (storage.hasSharedItems()) {
            int[] stored = Indices.joined(new int[][] {lists.owned().row(part), ghosts});
            memory.nodes()[part] = storage.node() == 0 ? 0 : storage.node() * nodesOf(stored, marks);
            memory.faces()[part] = storage.face() == 0 ? 0 : storage.face() * facesOf(stored, marks);
        }
    }

    private static long sum(long[] weight, int[] cells, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += weight[cells[i]];
        }
        return sum;
    }

    private long cutToHigherParts(int part) {
        Graph faces = problem.topology().faces();
        Rows borders = lists.faceBorders();
        long weight = 0;
        for (int i = borders.start()[part]; i < borders.start()[part + 1]; i++) {
            int cell = borders.values()[i];
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                weight += owner[faces.neighbors()[e]] > part ? faces.weight(e) : 0;
            }
        }
        return weight;
    }

    private long nodesOf(int[] stored, BitSet met) {
        int[] corners = problem.storage().corners().pick(stored).values();
        for (int node : corners) {
            met.set(node);
        }
        long nodes = met.cardinality();
        met.clear();
        return nodes;
    }

    private long facesOf(int[] stored, BitSet isStored) {
        Graph faces = problem.topology().faces();
        for (int cell : stored) {
            isStored.set(cell);
        }
        long weight = 0;
        for (int cell : stored) {
            for (int e = faces.start()[cell]; e < faces.start()[cell + 1]; e++) {
                int other = faces.neighbors()[e];
                weight += other > cell || !isStored.get(other) ? faces.weight(e) : 0;
            }
        }
        isStored.clear();
        return weight;
    }
}
