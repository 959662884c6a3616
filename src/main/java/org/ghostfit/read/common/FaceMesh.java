package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Boundary;
import org.ghostfit.mesh.FaceMatcher;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.Polyhedra;
import org.ghostfit.mesh.link.Links;
import org.ghostfit.mesh.link.SameNodes;

/**
 * A mesh without a list of cells: each face names the cells on its two sides. All numbers count from 0.
 *
 * @param source the file or folder that errors name
 * @param dimension 3, or 2, where a face is an edge
 * @param points x, y and z of each node
 * @param faces the nodes of each, anticlockwise as seen from outside its owner; only the cells' orientation rests on that
 * @param neighbor for the first faces, or for all, the cell on the other side, or -1
 */
public record FaceMesh(Path source, int dimension, double[] points, Rows faces, int[] owner, int[] neighbor) {
    /** One more than the highest cell that a face names. */
    public int cells() {
        return 1
                + IntStream.concat(IntStream.of(owner), IntStream.of(neighbor))
                        .max()
                        .orElse(-1);
    }

    /** Checks all numbers, and finds the cells' corners, neighbors and links. The elements of the joins are cells. */
    public Input build(String format, CellData data, Joins joins, DetailsBuilder details) {
        int cells = cells();
        if (cells == 0 || cells > faces.count() || owner.length != faces.count() || neighbor.length > owner.length) {
            throw error("there are " + faces.count() + " faces, which do not close " + cells + " cells");
        }
        if (joins.elements.intStream().anyMatch(cell -> cell < 0 || cell >= cells)) {
            throw error("a periodic boundary or an interface names a cell that the mesh does not have");
        }
        IntArrayList pairs = new IntArrayList(2 * neighbor.length);
        IntArrayList open = new IntArrayList();
        for (int face = 0; face < owner.length; face++) {
            check(face);
            if (face < neighbor.length && neighbor[face] >= 0) {
                pairs.add(owner[face]);
                pairs.add(neighbor[face]);
            } else {
                open.add(face);
            }
        }
        Mesh mesh = mesh(cells);
        Boundary boundary = new Boundary(faces.pick(open.toIntArray()), Indices.pick(owner, open.toIntArray()));
        NeighborSearch search = new NeighborSearch(data, joins, mesh, points);
        if (!search.merged().isEmpty()) {
            SameNodes same = new SameNodes(mesh.nodes(), search.merged());
            IntArrayList closed = new IntArrayList();
            same.joinSides(mesh, boundary, closed);
            pairs.addElements(pairs.size(), Links.distinct(closed));
            mesh = mesh.renamed(same.lowest());
            Rows sides = boundary.nodes();
            boundary = new Boundary(
                    new Rows(sides.start(), Indices.pick(same.lowest(), sides.values())), boundary.cells());
        }
        BitSet all = new BitSet();
        all.set(0, cells);
        Input input = Input.of(
                format, FaceMatcher.graphOfPairs(cells, pairs), mesh, data.time(all, cells), data.memory(all, cells));
        return search.withLinks(
                input.withDetails(details.build(all, mesh, search)), boundary, new IntArrayList(joins.elements));
    }

    private void check(int face) {
        if (owner[face] < 0) {
            throw error("face " + face + " belongs to no cell");
        }
        if (face < neighbor.length && neighbor[face] == owner[face]) {
            throw error("face " + face + " has cell " + owner[face] + " on both sides");
        }
        if (dimension == 2 ? faces.size(face) != 2 : faces.size(face) < 3) {
            throw error("face " + face + " has " + faces.size(face) + " points, in dimension " + dimension);
        }
        for (int e = faces.start()[face]; e < faces.start()[face + 1]; e++) {
            if (faces.values()[e] < 0 || faces.values()[e] >= points.length / 3) {
                throw error("face " + face + " has a point that is not among the " + points.length / 3);
            }
        }
    }

    private Mesh mesh(int cells) {
        Polyhedra polyhedra = new Polyhedra(faces, owner, neighbor, cells);
        for (int cell = 0; cell < cells; cell++) {
            if (polyhedra.faceCount(cell) <= dimension) {
                throw error("cell " + cell + " has " + polyhedra.faceCount(cell) + " faces, so it is not closed");
            }
        }

        try {
            // Only its length matters.
            float[] room = new float[points.length];
            return (dimension == 2 ? polyhedra.asPolygons(room) : polyhedra.asMesh(room)).placed(points);
        } catch (GhostfitException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    private GhostfitException error(String cause) {
        return GhostfitException.badInput(source + ": " + cause);
    }
}
