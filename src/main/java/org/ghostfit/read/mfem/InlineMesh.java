package org.ghostfit.read.mfem;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.ImpliedCells;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** A box of equal blocks, given by its size alone, with the cells and the order that MFEM makes of it. */
final class InlineMesh {
    /** A block's centre, after its eight corners. */
    private static final int CENTER = 8;

    /** By the word of the file. Each has the corners of the cells of one block. */
    private enum Type {
        SEGMENT(Shape.LINE, "01"),
        TRI(Shape.TRIANGLE, "023 012"),
        QUAD(Shape.QUADRANGLE, "0123"),
        TET(Shape.TETRAHEDRON, "0126 0516 0456 0236 0376 0746"),
        WEDGE(Shape.PRISM, "012456 023467"),
        PYRAMID(Shape.PYRAMID, "01238 04518 15628 26738 37408 76548"),
        HEX(Shape.HEXAHEDRON, "01234567");

        private final Shape shape;
        private final String cells;

        Type(Shape shape, String cells) {
            this.shape = shape;
            this.cells = cells;
        }
    }

    private final Type type;
    private final int[][] cells;
    private final int[] blocks = new int[3];
    private final double[] lengths = new double[3];

    InlineMesh(TextInput in, CellData data) {
        in.punctuation("=;");
        String name = "";
        while (in.skipComments('#')) {
            String key = in.keyword("a key");
            if (!key.matches("[ns][xyz]|type") || !in.more() || !in.accept('=')) {
                throw in.error(
                        "expected type, nx or sx and the like, and then '=', but found " + TextInput.quoted(key));
            }
            switch (key.charAt(0)) {
                case 'n' -> blocks[key.charAt(1) - 'x'] = in.number(key, 0, Input.MOST_CELLS);
                case 's' -> lengths[key.charAt(1) - 'x'] = in.coordinate();
                default -> name = in.word("the type");
            }
            in.accept(';');
        }
        type = typeNamed(name, in);
        cells = Arrays.stream(type.cells.split(" ", -1))
                .map(word -> word.chars().map(digit -> digit - '0').toArray())
                .toArray(int[][]::new);
        double count = cells.length;
        for (int axis = 0; axis < 3; axis++) {
            if (axis >= type.shape.dimension()) {
                blocks[axis] = 1;
            } else if (blocks[axis] == 0 || !(lengths[axis] > 0)) {
                char letter = (char) ('x' + axis);
                throw in.fileError("the inline mesh needs n" + letter + " and s" + letter + " above 0");
            }
            count *= blocks[axis];
        }
        ImpliedCells.check(count, in.position(), data);
    }

    private static Type typeNamed(String name, TextInput in) {
        return Arrays.stream(Type.values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> in.fileError(
                        "the inline mesh needs a type such as quad or tet, but has " + TextInput.quoted(name)));
    }

    /** Returns the number of vertices. */
    int addTo(MeshBuilder mesh, IntConsumer attributes) {
        int dimension = type.shape.dimension();
        int[] sizes = {blocks[0] + 1, dimension > 1 ? blocks[1] + 1 : 1, dimension > 2 ? blocks[2] + 1 : 1};
        int corners = addPoints(sizes, 0, mesh);
        int centers = type == Type.PYRAMID ? addPoints(blocks, 0.5, mesh) : 0;
        int[] order = type == Type.QUAD || type == Type.HEX
                ? GridCurve.through(dimension, blocks[0], blocks[1], blocks[2])
                : Indices.identity(blocks[0] * blocks[1] * blocks[2]);
        int[] nodes = new int[CENTER + 1];
        for (int block : order) {
            int row = block / blocks[0];
            int first = block % blocks[0] + sizes[0] * (row % blocks[1] + sizes[1] * (row / blocks[1]));
            for (int corner = 0; corner < CENTER; corner++) {
                nodes[corner] = first
                        + ((corner ^ (corner >> 1)) & 1)
                        + sizes[0] * (((corner >> 1) & 1) + sizes[1] * (corner >> 2));
            }
            nodes[CENTER] = corners + block;
            for (int[] cell : cells) {
                attributes.accept(1);
                mesh.add(type.shape, Indices.pick(nodes, cell));
            }
        }
        return corners + centers;
    }

    private int addPoints(int[] sizes, double shift, MeshBuilder mesh) {
        int count = sizes[0] * sizes[1] * sizes[2];
        for (int point = 0; point < count; point++) {
            int row = point / sizes[0];
            int layer = row / sizes[1];
            mesh.addPoint(
                    place(0, point % sizes[0] + shift), place(1, row % sizes[1] + shift), place(2, layer + shift));
        }
        return count;
    }

    private double place(int axis, double index) {
        return index / blocks[axis] * lengths[axis];
    }
}
