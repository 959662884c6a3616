package org.ghostfit.distribute;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Indices;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.comm.Communicator;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Compactness;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Score;

/** The figures of all parts, each counted by the definitions on the rank that has put it together. */
public final class Tally {
    /** What is counted for each part. The last four are memory, in the problem's units. */
    public enum Figure {
        WORK,
        CELLS,
        GHOSTS,
        PIECES,
        NEIGHBORS,
        CUT_EDGES,
        CUT_WEIGHT,
        VOLUME,
        OWN_MEMORY,
        GHOST_MEMORY,
        NODE_MEMORY,
        FACE_MEMORY
    }

    private final SpreadModel model;
    private final Map<Figure, long[]> figures = new EnumMap<>(Figure.class);

    /** At depth 0: each part in the upper half of a number, and one that it touches in the lower. */
    private LongArrayList contacts = new LongArrayList();

    Tally(SpreadModel model) {
        this.model = model;
        for (Figure figure : Figure.values()) {
            figures.put(figure, new long[model.parts()]);
        }
    }

    /** By part. A cut edge counts at both its parts. */
    public long[] of(Figure figure) {
        return Objects.requireNonNull(figures.get(figure));
    }

    /** By part, without the base. */
    public long[] memory() {
        long[] memory = new long[model.parts()];
        Arrays.setAll(
                memory,
                part -> of(Figure.OWN_MEMORY)[part]
                        + of(Figure.GHOST_MEMORY)[part]
                        + of(Figure.NODE_MEMORY)[part]
                        + of(Figure.FACE_MEMORY)[part]);
        return memory;
    }

    /** A stand-in of one cell for each part, with an edge wherever two parts touch, as reports expect at depth 0. */
    public Problem withContacts(Problem standIn) {
        int[] start = new int[model.parts() + 1];
        Arrays.stream(contacts.elements(), 0, contacts.size())
                .forEach(pair -> start[(int) (pair >>> Integer.SIZE) + 1]++);
        Indices.accumulate(start);
        Graph touching = new Graph(
                start,
                contacts.longStream().sorted().mapToInt(pair -> (int) pair).toArray());
        return new Problem(Topology.of(touching, model.depth()), standIn.weights(), standIn.parts())
                .with(standIn.storage())
                .with(standIn.objective());
    }

    /** Its lists are those of the stand-in, and not of the cells. */
    public Score score(Problem standIn) {
        int k = model.parts();
        return new Score(
                of(Figure.WORK),
                Arrays.stream(memory())
                        .map(memory -> memory + standIn.storage().base())
                        .toArray(),
                of(Figure.CELLS),
                of(Figure.GHOSTS),
                standIn.parts().speeds().makespan(of(Figure.WORK)),
                new long[0][],
                ExactMath.sum(of(Figure.CUT_WEIGHT)) / 2,
                0,
                0,
                new Score.ByKind(
                        of(Figure.OWN_MEMORY), of(Figure.GHOST_MEMORY), of(Figure.NODE_MEMORY), of(Figure.FACE_MEMORY)),
                new ExchangeLists(
                        Topology.of(standIn.topology().faces(), 0), Indices.identity(k), k, ThreadPool.CALLER));
    }

    public Compactness compactness() {
        return new Compactness(
                of(Figure.PIECES),
                of(Figure.NEIGHBORS),
                ExactMath.sum(of(Figure.CUT_EDGES)) / 2,
                ExactMath.sum(of(Figure.VOLUME)));
    }

    /** A collective, after which every rank has all parts' figures. */
    Tally shared(Communicator communicator) {
        figures.replaceAll((figure, mine) -> communicator.sum(mine));
        contacts = LongArrayList.wrap(Arrays.stream(communicator.allGather(contacts.toLongArray()))
                .flatMapToLong(Arrays::stream)
                .toArray());
        return this;
    }

    void count(PartView view) {
        int part = view.part();
        of(Figure.WORK)[part] = Arrays.stream(view.time(), 0, view.own()).sum();
        of(Figure.CELLS)[part] = view.own();
        of(Figure.GHOSTS)[part] = (long) view.stored() - view.own();
        of(Figure.NEIGHBORS)[part] = view.foreignCells(view.stored()).size();
        of(Figure.OWN_MEMORY)[part] =
                model.cell() * Arrays.stream(view.memory(), 0, view.own()).sum();
        of(Figure.GHOST_MEMORY)[part] = model.cell()
                * Arrays.stream(view.memory(), view.own(), view.stored()).sum();
        // Nodes are numbered as the cells first name them.
        of(Figure.NODE_MEMORY)[part] = model.node()
                * (1
                        + Arrays.stream(
                                        view.corners().values(),
                                        0,
                                        view.corners().start()[view.stored()])
                                .max()
                                .orElse(-1));
        of(Figure.FACE_MEMORY)[part] = model.face() == 0 ? 0 : model.face() * storedFaces(view);
        countBorder(view);
    }

    private static long storedFaces(PartView view) {
        Graph faces = view.faces();
        long weight = 0;
        for (int c = 0; c < view.stored(); c++) {
            weight += view.outerFaces()[c];
            for (int e = faces.start()[c]; e < faces.start()[c + 1]; e++) {
                weight += faces.neighbors()[e] > c ? faces.weight(e) : 0;
            }
        }
        return weight;
    }

    private void countBorder(PartView view) {
        Graph faces = view.faces();
        IntArrayList across = new IntArrayList();
        long edges = 0;
        long weight = 0;
        long volume = 0;
        for (int c = 0; c < view.own(); c++) {
            across.clear();
            for (int e = faces.start()[c]; e < faces.start()[c + 1]; e++) {
                int other = view.owner()[faces.neighbors()[e]];
                if (other != view.part()) {
                    edges++;
                    weight += faces.weight(e);
                    if (!across.contains(other)) {
                        across.add(other);
                    }
                }
            }
            volume += across.size();
        }
        of(Figure.CUT_EDGES)[view.part()] = edges;
        of(Figure.CUT_WEIGHT)[view.part()] = weight;
        of(Figure.VOLUME)[view.part()] = volume;
    }

    /** What only a result needs. */
    void countPieces(PartView view) {
        if (model.depth() == 0) {
            view.foreignCells(view.cell().length)
                    .keySet()
                    .forEach(other -> contacts.add((long) view.part() << Integer.SIZE | other));
        }
        of(Figure.PIECES)[view.part()] =
                view.own() == 0 ? 0 : Pieces.count(view.faces().induced(Indices.identity(view.own())));
    }
}
