package org.ghostfit.testing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.NodeAdjacency;
import org.ghostfit.mesh.Topology;
import org.ghostfit.model.Groups;
import org.ghostfit.model.Load;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Parts;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.Speeds;
import org.ghostfit.model.Storage;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.model.Weights;

/** Meshes of quadrangles for tests, with every option of the model drawn at random. */
public final class SmallMeshes {
    private SmallMeshes() {}

    /** @param hubCells how many cells, spread over the mesh, also share one further node */
    public static Problem random(long seed, int side, int parts, int hubCells) {
        Random random = new Random(seed * 31 + 7);
        int n = side * side;
        int[] start = new int[n + 1];
        IntArrayList corners = new IntArrayList();
        for (int cell = 0; cell < n; cell++) {
            int node = cell + cell / side;
            corners.addElements(corners.size(), new int[] {node, node + 1, node + side + 2, node + side + 1});
            if (cell * hubCells / n != (cell + 1) * hubCells / n) {
                corners.add((side + 1) * (side + 1));
            }
            start[cell + 1] = corners.size();
        }
        Rows nodes = new Rows(start, corners.toIntArray());
        Graph plain = Problems.graph(
                n,
                IntStream.range(0, n)
                        .boxed()
                        .flatMap(cell -> Stream.of(
                                new int[] {cell, cell % side > 0 ? cell - 1 : -1}, new int[] {cell, cell - side}))
                        .filter(edge -> edge[1] >= 0)
                        .toList());
        long[] weights = new long[random.nextBoolean() ? plain.neighbors().length : 0];
        for (int cell = 0; cell < n && weights.length > 0; cell++) {
            for (int e = plain.start()[cell]; e < plain.start()[cell + 1]; e++) {
                weights[e] = 1 + (cell + plain.neighbors()[e]) % 7;
            }
        }
        Graph faces = new Graph(plain.start(), plain.neighbors(), weights);
        Topology topology = new Topology(
                faces, hubCells > 0 || random.nextInt(3) == 0 ? NodeAdjacency.of(nodes) : faces, random.nextInt(3));
        long[] memory =
                random.nextInt(5) == 0 ? new long[n] : random.longs(n, 0, 9).toArray();
        Problem problem = new Problem(
                        topology,
                        Weights.of(random.longs(n, 1, 9).toArray(), memory),
                        Parts.equal(parts, random.nextBoolean() ? Parts.UNLIMITED : 1_000_000))
                .with(new Storage(random.nextInt(2) * 100L, random.nextInt(2) * 5L, random.nextInt(2) * 2L, nodes));
        List<Load> loads = random.nextInt(3) > 0
                ? List.of()
                : List.of(Load.of(
                        "phase",
                        new WeightColumn(random.longs(n, 0, 3).toArray(), BigDecimal.ONE),
                        Speeds.equal(parts),
                        0.05));
        Optional<Groups> groups = Optional.of(Groups.byLabel(IntStream.range(0, n)
                        .map(cell -> cell % 10 < 3 ? cell - cell % 10 : cell)
                        .toArray()))
                .filter(any -> random.nextInt(3) == 0);
        Objective objective = List.of(
                        problem.objective(), Objective.PEAK, Objective.TOTAL, Objective.CUT, Objective.MOVES)
                .get(random.nextInt(5));
        return problem.with(objective)
                .with(new Rules(false, groups, loads, false))
                .withHome(IntStream.range(0, n)
                        .map(cell -> (cell + random.nextInt(side)) * parts / (n + side))
                        .toArray());
    }
}
