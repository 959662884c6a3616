package org.ghostfit.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;

/** Cells that are given by their faces. It finds the corners of those that have a {@link Shape}, and of polygons. */
public final class Polyhedra {
    private final Rows faces;
    private final int[] owner;
    /** A side is a face as its owner sees it, or the number of faces plus a face as its neighbor sees it. */
    private final Rows sidesOfCell;

    private final int cells;

    /** @param neighbor for the first faces, the cell on the other side, or -1 */
    public Polyhedra(Rows faces, int[] owner, int[] neighbor, int cells) {
        this.faces = faces;
        this.owner = owner;
        this.cells = cells;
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

    /** The cells of a 3-D mesh. A face's points turn anticlockwise as seen from outside its owner. */
    public Mesh asMesh(float[] points) {
        int[] start = new int[cells + 1];
        int[] listStart = new int[cells + 1];
        IntArrayList nodes = new IntArrayList();
        IntArrayList lists = new IntArrayList();
        // Where each node was last put. Places before a cell's start belong to earlier cells.
        int[] placeOf = Indices.filled(points.length / 3, -1);
        int[] corners = new int[Shape.HEXAHEDRON.corners()];
        for (int cell = 0; cell < cells; cell++) {
            for (int place = sidesOfCell.start()[cell]; place < sidesOfCell.start()[cell + 1]; place++) {
                int face = faceAt(place);
                int size = faces.size(face);
                boolean outward = sidesOfCell.values()[place] < owner.length;
                lists.add(size);
                for (int i = 0; i < size; i++) {
                    int node = faces.values()[faces.start()[face] + (outward ? i : size - 1 - i)];
                    if (placeOf[node] < start[cell]) {
                        placeOf[node] = nodes.size();
                        nodes.add(node);
                    }
                    lists.add(placeOf[node] - start[cell]);
                }
            }
            int count = nodes.size() - start[cell];
            if (findCorners(cell, count, corners)) {
                nodes.setElements(start[cell], corners, 0, count);
                lists.size(listStart[cell]);
            }
            start[cell + 1] = nodes.size();
            listStart[cell + 1] = lists.size();
        }
        Rows polyhedra = lists.isEmpty() ? Mesh.NO_POLYHEDRA : new Rows(listStart, lists.toIntArray());
        return new Mesh(3, points.length / 3, new Rows(start, nodes.toIntArray()), points, new byte[0], polyhedra);
    }

    /** The cells of a 2-D mesh, whose faces are edges that run either way. It fails if a cell's are not one loop. */
    public Mesh asPolygons(float[] points) {
        int[] start = Arrays.copyOf(sidesOfCell.start(), cells + 1);
        int[] corners = new int[start[cells]];
        // The sum of the two nodes next to each, so that the one before tells the one after.
        int[] around = new int[points.length / 3];
        int[] degree = new int[around.length];
        for (int cell = 0; cell < cells; cell++) {
            for (int place = start[cell]; place < start[cell + 1]; place++) {
                for (int end = 0; end < 2; end++) {
                    around[endOf(place, end)] += endOf(place, 1 - end);
                    degree[endOf(place, end)]++;
                }
            }
            int turn = sidesOfCell.values()[start[cell]] < owner.length ? 0 : 1;
            int before = endOf(start[cell], turn);
            int node = endOf(start[cell], 1 - turn);
            for (int place = start[cell]; place < start[cell + 1]; place++) {
                if (degree[node] != 2) {
                    throw GhostfitException.badInput("the edges of cell " + cell + " are not one closed loop");
                }
                corners[place] = node;
                int next = around[node] - before;
                around[node] = 0;
                degree[node] = 0;
                before = node;
                node = next;
            }
        }
        return new Mesh(2, around.length, new Rows(start, corners), points);
    }

    private int endOf(int place, int end) {
        return faces.values()[faces.start()[faceAt(place)] + end];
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
