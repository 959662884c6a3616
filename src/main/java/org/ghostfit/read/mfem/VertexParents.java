package org.ghostfit.read.mfem;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.Joins;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/**
 * The two vertices between which refinement has put each new one. They show the hanging faces exactly, also where the
 * mesh is curved or periodic and its geometry does not.
 */
final class VertexParents {
    /** A side split to depth d in both directions is tried in some d * d ways for each piece. */
    private static final long MOST_TRIES_PER_SIDE = 1000;

    private record Parents(int first, int second, double share) {}

    private final TextInput in;
    private final Int2ObjectOpenHashMap<Parents> parents = new Int2ObjectOpenHashMap<>();
    private final Long2IntOpenHashMap between = new Long2IntOpenHashMap();
    private long triesLeft;

    VertexParents(TextInput in) {
        this.in = in;
        between.defaultReturnValue(-1);
    }

    /**
     * @param scaled whether each row ends with how far along the vertex lies
     * @param numbers turns the file's numbers of vertices into the mesh's
     */
    void read(MfemInput input, boolean scaled, IntUnaryOperator numbers) {
        for (int left = input.count("the number of vertex parents"); left > 0; left--) {
            int vertex = numbers.applyAsInt(input.count("a vertex"));
            int first = numbers.applyAsInt(input.count("a vertex's parent"));
            int second = numbers.applyAsInt(input.count("a vertex's parent"));
            parents.put(vertex, new Parents(first, second, scaled ? in.coordinate() : 0.5));
            between.put(key(first, second), vertex);
        }
    }

    boolean has(int vertex) {
        return parents.containsKey(vertex);
    }

    /** Puts each vertex that has parents between them. The others must have their places. */
    void place(double[] points) {
        BitSet placed = new BitSet();
        IntArrayList waiting = new IntArrayList();
        for (int vertex = 0; vertex < points.length / 3; vertex++) {
            for (waiting.add(vertex); !waiting.isEmpty(); ) {
                Parents two = parents.get(waiting.topInt());
                if (two == null || (placed.get(two.first()) && placed.get(two.second()))) {
                    int next = waiting.popInt();
                    placed.set(next);
                    for (int axis = 0; two != null && axis < 3; axis++) {
                        points[3 * next + axis] = (1 - two.share()) * points[3 * two.first() + axis]
                                + two.share() * points[3 * two.second() + axis];
                    }
                } else if (waiting.size() > parents.size()) {
                    throw in.fileError("a vertex descends from itself");
                } else {
                    waiting.add(placed.get(two.first()) ? two.second() : two.first());
                }
            }
        }
    }

    /** Links each cell to those that have a piece of one of its sides as a side. */
    void linkHangingSides(List<Shape> shapes, MeshBuilder mesh) {
        Map<Shape, int[][]> sidesOfShape = new EnumMap<>(Shape.class);
        Map<IntArrayList, Integer> open = new LinkedHashMap<>();
        for (int cell = 0; cell < shapes.size(); cell++) {
            int[] corners = mesh.cornersOf(cell);
            for (int[] side : sidesOfShape.computeIfAbsent(shapes.get(cell), Shape::faces)) {
                IntArrayList loop = loop(Indices.pick(corners, side));
                if (side.length > 1 && open.remove(loop) == null) {
                    open.put(loop, cell);
                }
            }
        }
        triesLeft = MOST_TRIES_PER_SIDE * open.size();
        open.forEach((side, cell) -> linkPieces(side, cell, open, mesh.joins()));
    }

    private void linkPieces(IntArrayList whole, int cell, Map<IntArrayList, Integer> open, Joins joins) {
        Set<IntArrayList> seen = new HashSet<>(List.of(whole));
        ArrayDeque<int[]> pieces = new ArrayDeque<>(split(whole.toIntArray()));
        while (!pieces.isEmpty()) {
            int[] piece = pieces.remove();
            if (--triesLeft < 0) {
                throw in.fileError("the vertex parents describe no refinement");
            }
            if (seen.add(loop(piece))) {
                Integer other = open.get(loop(piece));
                if (other == null) {
                    pieces.addAll(split(piece));
                } else {
                    joins.link(cell, other);
                }
            }
        }
    }

    /** The pieces into which a side may have been split. */
    private List<int[]> split(int[] side) {
        int[] middle = new int[side.length];
        Arrays.setAll(middle, i -> between.get(key(side[i], side[(i + 1) % side.length])));
        if (side.length == 4) {
            return halves(side, middle);
        }
        if (Arrays.stream(middle).anyMatch(vertex -> vertex < 0)) {
            return List.of();
        }
        return side.length == 2
                ? List.of(new int[] {side[0], middle[0]}, new int[] {middle[0], side[1]})
                : List.of(
                        middle,
                        new int[] {side[0], middle[0], middle[2]},
                        new int[] {side[1], middle[1], middle[0]},
                        new int[] {side[2], middle[2], middle[1]});
    }

    private List<int[]> halves(int[] side, int[] middle) {
        List<int[]> halves = new ArrayList<>();
        // The centre lies between both pairs of middles, but the file names one.
        int center = Math.max(between.get(key(middle[0], middle[2])), between.get(key(middle[1], middle[3])));
        for (int i = 0; i < 2; i++) {
            if (middle[i] >= 0 && middle[i + 2] >= 0) {
                halves.add(new int[] {side[i], middle[i], middle[i + 2], side[(i + 3) % 4]});
                halves.add(new int[] {middle[i], side[i + 1], side[i + 2], middle[i + 2]});
                if (center >= 0) {
                    between.put(key(middle[i], middle[i + 2]), center);
                }
            }
        }
        return halves;
    }

    /** A side's corners from the lowest on, toward the lower of the two beside it. */
    private static IntArrayList loop(int[] side) {
        int size = side.length;
        int first = 0;
        for (int i = 1; i < size; i++) {
            first = side[i] < side[first] ? i : first;
        }
        int step = size > 2 && side[(first + 1) % size] > side[(first + size - 1) % size] ? size - 1 : 1;
        IntArrayList loop = new IntArrayList(size);
        for (int i = 0; i < size; i++) {
            loop.add(side[(first + i * step) % size]);
        }
        return loop;
    }

    private static long key(int a, int b) {
        return ((long) Math.min(a, b) << Integer.SIZE) | Math.max(a, b);
    }
}
