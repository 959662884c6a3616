package org.ghostfit.read.mfem;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The order of MFEM's inline quadrangles and hexahedra: a Hilbert curve, generalised to boxes of any size. */
final class GridCurve {
    /** One edge of a box: so many cells, each a step further in the grid's row-by-row numbering. */
    private record Edge(int length, int step) {
        int span() {
            return length * step;
        }

        /** From the first cell to the last. */
        int last() {
            return span() - step;
        }

        Edge half() {
            return new Edge(length / 2, step);
        }

        /** Even lengths let the curve turn without a diagonal step. */
        Edge evenHalf() {
            return new Edge(length / 2 + (length > 2 ? length / 2 % 2 : 0), step);
        }

        Edge without(Edge part) {
            return new Edge(length - part.length, step);
        }

        Edge back() {
            return new Edge(length, -step);
        }
    }

    private final IntArrayList cells = new IntArrayList();

    private GridCurve() {}

    /** The cells along the curve, each by its number row by row. */
    static int[] through(int dimension, int nx, int ny, int nz) {
        GridCurve curve = new GridCurve();
        Edge x = new Edge(nx, 1);
        Edge y = new Edge(ny, nx);
        Edge z = new Edge(nz, nx * ny);
        if (dimension == 2) {
            curve.rectangle(0, nx >= ny ? x : y, nx >= ny ? y : x);
        } else if (nx >= ny && nx >= nz) {
            curve.box(0, x, y, z);
        } else {
            curve.box(0, ny >= nz ? y : z, x, ny >= nz ? z : y);
        }
        return curve.cells.toIntArray();
    }

    private void row(int from, Edge edge) {
        for (int i = 0; i < edge.length; i++) {
            cells.add(from + i * edge.step);
        }
    }

    /** The curve ends at the far end of the first edge. */
    private void rectangle(int from, Edge a, Edge b) {
        if (a.length == 1 || b.length == 1) {
            row(from, b.length == 1 ? a : b);
        } else if (2 * a.length > 3 * b.length) {
            Edge near = a.evenHalf();
            rectangle(from, near, b);
            rectangle(from + near.span(), a.without(near), b);
        } else {
            Edge low = b.evenHalf();
            rectangle(from, low, a.half());
            rectangle(from + low.span(), a, b.without(low));
            rectangle(
                    from + a.last() + low.last(),
                    low.back(),
                    a.without(a.half()).back());
        }
    }

    private void box(int from, Edge a, Edge b, Edge c) {
        int longest = Math.max(a.length, Math.max(b.length, c.length));
        int volume = a.length * b.length * c.length;
        if (volume == 0) {
            return;
        }
        if (volume == longest) {
            row(from, a.length == longest ? a : b.length == longest ? b : c);
            return;
        }
        Edge a1 = a.evenHalf();
        Edge b1 = b.evenHalf();
        Edge c1 = c.evenHalf();
        Edge a2 = a.without(a1);
        if (2 * a.length > 3 * b.length && 2 * a.length > 3 * c.length) {
            box(from, a1, b, c);
            box(from + a1.span(), a2, b, c);
        } else if (3 * b.length > 4 * c.length) {
            box(from, b1, c, a1);
            box(from + b1.span(), a, b.without(b1), c);
            box(from + a.last() + b1.last(), b1.back(), c, a2.back());
        } else if (3 * c.length > 4 * b.length) {
            box(from, c1, a1, b);
            box(from + c1.span(), a, b, c.without(c1));
            box(from + a.last() + c1.last(), c1.back(), a2.back(), b);
        } else {
            box(from, b1, c1, a1);
            box(from + b1.span(), c, a1, b.without(b1));
            box(from + b1.last() + c.last(), a, b1.back(), c.without(c1).back());
            box(from + a.last() + b1.span() + c.last(), c.back(), a2.back(), b.without(b1));
            box(from + a.last() + b1.last(), b1.back(), c1, a2.back());
        }
    }
}
