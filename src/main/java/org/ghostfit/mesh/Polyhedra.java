package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;

/** Cells that are given by their faces. It finds their nodes and, if all of them have a {@link Shape}, their corners. */
public final class Polyhedra {
    private final Rows faces;
    private final int[] owner;
    private final float[] points;
    /** A side is a face as its owner sees it, or the number of faces plus a face as its neighbor sees it. */
    private final Rows sidesOfCell;

    private final int cells;

    /** @param neighbor for the first faces, the cell on the other side, or -1 */
    public Polyhedra(Rows faces, int[] owner, int[] neighbor, int cells, float[] points) {
        this.faces = faces;
        this.owner = owner;
        this.cells = cells;
        this.points = points;
        int[] cellOfSide = Arrays.copyOf(owner, owner.length + neighbor.length);
        for (int face = 0; face < neighbor.length; face++) {
            cellOfSide[owner.length + face] = neighbor[face] < 0 ? cells : neighbor[face];
        }
        sidesOfCell = Rows.groupedBy(cellOfSide, cells + 1);
    }

    public int faceCount(int cell) {
        return sidesOfCell.size(cell);
    }

    private int faceAt(int place) {
        return sidesOfCell.values()[place] % owner.length;
    }

    public Rows nodesOfCell() {
        int[] start = new int[cells + 1];
        IntArrayList nodes = new IntArrayList();
        int[] lastCell = Indices.filled(points.length / 3, -1);
        for (int cell = 0; cell < cells; cell++) {
            for (int place = sidesOfCell.start()[cell]; place < sidesOfCell.start()[cell + 1]; place++) {
                int face = faceAt(place);
                for (int e = faces.start()[face]; e < faces.start()[face + 1]; e++) {
                    if (lastCell[faces.values()[e]] != cell) {
                        lastCell[faces.values()[e]] = cell;
                        nodes.add(faces.values()[e]);
                    }
                }
            }
            start[cell + 1] = nodes.size();
        }
        return new Rows(start, nodes.toIntArray());
    }

    /** Empty if any cell is not a tetrahedron, pyramid, prism or hexahedron. */
    public Optional<Mesh> asMesh() {
        Rows nodes = nodesOfCell();
        int[] corners = new int[Shape.HEXAHEDRON.corners()];
        for (int cell = 0; cell < cells; cell++) {
            if (!findCorners(cell, nodes.size(cell), corners)) {
                return Optional.empty();
            }
            System.arraycopy(corners, 0, nodes.values(), nodes.start()[cell], nodes.size(cell));
        }
        return Optional.of(new Mesh(3, points.length / 3, nodes, points));
    }

    /** The corners are a base face, turned to look inward, and then the far end of each edge that leaves it. */
    private boolean findCorners(int cell, int nodes, int[] corners) {
        int from = sidesOfCell.start()[cell];
        int to = sidesOfCell.start()[cell + 1];
        int baseSize = nodes == 4 || nodes == 6 ? 3 : 4;
        int base = -1;
        int triangles = 0;
        int quadrangles = 0;
        for (int place = from; place < to; place++) {
            int size = faces.size(faceAt(place));
            triangles += size == 3 ? 1 : 0;
            quadrangles += size == 4 ? 1 : 0;
            base = size == baseSize ? place : base;
        }
        if (triangles + quadrangles != to - from || !isShape(nodes, triangles, quadrangles)) {
            return false;
        }
        boolean outward = sidesOfCell.values()[base] < owner.length;
        for (int i = 0; i < baseSize; i++) {
            corners[i] = faces.values()[faces.start()[faceAt(base)] + (outward ? baseSize - 1 - i : i)];
        }
        for (int i = baseSize; i < nodes; i++) {
            corners[i] = farEnd(from, to, corners[i - baseSize], corners, i);
        }
        for (int i = 0; i < nodes; i++) {
            if (corners[i] < 0 || isAmong(corners[i], corners, i)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isShape(int nodes, int triangles, int quadrangles) {
        return switch (nodes) {
            case 4, 5 -> triangles == 4 && quadrangles == nodes - 4;
            case 6 -> triangles == 2 && quadrangles == 3;
            case 8 -> triangles == 0 && quadrangles == 6;
            default -> false;
        };
    }

    /** A node that an edge joins to this one, and that is not yet a corner; or -1. */
    private int farEnd(int from, int to, int node, int[] corners, int known) {
        for (int place = from; place < to; place++) {
            int first = faces.start()[faceAt(place)];
            int end = faces.start()[faceAt(place) + 1];
            for (int e = first, before = end - 1; e < end; before = e++) {
                int a = faces.values()[before];
                int b = faces.values()[e];
                if ((a == node || b == node) && !isAmong(a + b - node, corners, known)) {
                    return a + b - node;
                }
            }
        }
        return -1;
    }

    private static boolean isAmong(int node, int[] corners, int count) {
        for (int i = 0; i < count; i++) {
            if (corners[i] == node) {
                return true;
            }
        }
        return false;
    }
}
