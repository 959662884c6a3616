package org.ghostfit.read.fluent;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.DetailsBuilder;
import org.ghostfit.read.common.FaceMesh;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.Joins;
import org.ghostfit.text.TextInput;

/**
 * What the sections of a Fluent file say, in the file's numbers, and the mesh that follows from it.
 *
 * <p>An adapted mesh keeps the cells and faces that were split. Only the leaves count: a leaf face names the leaf cell
 * on each side, so a coarse cell beside finer ones is simply a cell with more faces. At a non-conformal interface the
 * cells are closed by their own faces, and each face of the intersection is a link.
 */
final class FluentGrid {
    private static final int DEAD_CELLS = 0;
    private static final int PARENT_CELLS = 32;
    private static final int INTERIOR = 2;
    private static final int SHADOW = 8;
    private static final int PERIODIC = 12;
    private static final int PARENT_FACES = 31;
    private static final int INTERFACE = 36;
    /** Added to the type of a zone of faces that come from intersecting an interface. */
    private static final int INTERSECTION = 1000;
    /** Of refinement. It ends the walk up a tree that has a cycle. */
    private static final int MOST_LEVELS = 32;

    final Numbering nodes;
    final Numbering faces;
    final DoubleArrayList points = new DoubleArrayList();
    final IntArrayList faceStart = IntArrayList.of(0);
    final IntArrayList faceNodes = new IntArrayList();
    /** Two for each face; 0 is the outside. */
    final IntArrayList faceCells = new IntArrayList();

    /** The pairs of the face tree. */
    final IntArrayList parentAndChild = new IntArrayList();

    final Ranges parentCells = new Ranges();
    final Ranges parentFaces = new Ranges();
    final Ranges intersections = new Ranges();
    /** For each periodic boundary, its faces, each followed by its shadow. */
    final List<int[]> shadows = new ArrayList<>();
    /** 0 until it is known. */
    int dimension;

    private final TextInput in;
    private final CellData data;
    private final Joins joins = new Joins();
    private final DetailsBuilder details = new DetailsBuilder();
    /** The zone, first face and last face of each zone of faces that is not interior. */
    private final List<int[]> markedZones = new ArrayList<>();

    private final Ranges deadCells = new Ranges();
    private final Ranges periodicFaces = new Ranges();
    private final TreeMap<Integer, Integer> zoneByFirstCell = new TreeMap<>();
    private int declaredCells;
    private boolean hasLiveZone;
    private boolean hasInterface;

    FluentGrid(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
        nodes = new Numbering(in, "node");
        faces = new Numbering(in, "face");
    }

    void addCellZone(int zone, int first, int last, int type) {
        declaredCells = Math.max(declaredCells, last);
        if (zone == 0 || last < first) {
            return;
        }
        zoneByFirstCell.put(first, zone);
        switch (type) {
            case DEAD_CELLS -> deadCells.add(first, last);
            case PARENT_CELLS -> parentCells.add(first, last);
            default -> hasLiveZone = true;
        }
    }

    void addFaceZone(int zone, int first, int last, int type) {
        faces.add(first, last);
        if (type != INTERIOR && type != PARENT_FACES && type < INTERSECTION) {
            markedZones.add(new int[] {zone, first, last});
        }
        hasInterface |= type == INTERFACE;
        if (type == PARENT_FACES) {
            parentFaces.add(first, last);
        } else if (type == PERIODIC || type == SHADOW) {
            periodicFaces.add(first, last);
        } else if (type >= INTERSECTION) {
            intersections.add(first, last);
        }
    }

    Input build() {
        if (faces.count() == 0) {
            throw data.error("the Fluent file has no faces, which are what defines its cells; is it a data file, or"
                    + " cut short?");
        }
        nodes.requireAll();
        faces.requireAll();
        renumber();
        Rows all = new Rows(faceStart.toIntArray(), faceNodes.elements());
        BitSet dropped = new BitSet();
        parentFaces.forEach(Integer.MAX_VALUE - 1, face -> dropped.set(faces.placeOf(face)));
        inheritCells();
        intersections.forEach(Integer.MAX_VALUE - 1, face -> linkAcross(faces.placeOf(face), dropped));
        if (hasInterface && intersections.isEmpty()) {
            joins.warnOfPeriodic();
        }
        for (int[] zone : markedZones) {
            for (int face = zone[1]; face <= zone[2]; face++) {
                details.mark(all.row(faces.placeOf(face)), zone[0]);
            }
        }
        joinShadows(all, dropped);
        return mesh(all, dropped).build("fluent", data, joins, details);
    }

    /** Counts nodes and live cells from 0. Any other cell becomes -1. */
    private void renumber() {
        int highest = 0;
        for (int i = 0; i < faceCells.size(); i++) {
            highest = Math.max(highest, faceCells.getInt(i));
        }
        if (highest == 0) {
            throw data.error("the Fluent file is a boundary mesh, whose faces have no cells; mesh its volume first");
        }
        highest = Math.max(highest, declaredCells);
        if (highest > Math.min(faces.count(), Input.MOST_CELLS)) {
            throw data.error("there are " + faces.count() + " faces, which do not close " + highest + " cells");
        }
        int[] number = new int[highest + 1];
        number[0] = -1;
        parentCells.forEach(highest, cell -> number[cell] = -1);
        // A file whose zones are all of type 0 means nothing by it.
        deadCells.forEach(hasLiveZone ? highest : 0, cell -> number[cell] = -1);
        BitSet named = new BitSet();
        faceCells.forEach((int cell) -> named.set(cell));
        DoubleArrayList zones = data.wants("zone") ? data.start("zone", 1) : null;
        IntArrayList materials = new IntArrayList();
        for (int cell = 1, next = 0; cell <= highest; cell++) {
            if (number[cell] < 0) {
                continue;
            }
            if (!named.get(cell)) {
                throw data.error("cell " + Numbering.hex(cell) + " has no faces");
            }
            number[cell] = next++;
            Map.Entry<Integer, Integer> zone = zoneByFirstCell.floorEntry(cell);
            materials.add(zone == null ? 0 : zone.getValue());
            if (zones != null) {
                zones.add(zone == null ? Double.NaN : (double) zone.getValue());
            }
        }
        details.materials(materials.toIntArray());
        faceCells.replaceAll((int cell) -> number[cell]);
        faceNodes.replaceAll((int node) -> nodes.placeOf(node));
    }

    /** A leaf face that leaves a side open gets the coarse cell that an ancestor of it names. */
    private void inheritCells() {
        int[] parentOf = Indices.filled(parentAndChild.isEmpty() ? 0 : faces.count(), -1);
        for (int i = 0; i < parentAndChild.size(); i += 2) {
            parentOf[faces.placeOf(parentAndChild.getInt(i + 1))] = faces.placeOf(parentAndChild.getInt(i));
        }
        for (int face = 0; face < parentOf.length; face++) {
            int open = openSide(face);
            for (int up = parentOf[face], level = 0; up >= 0 && level < MOST_LEVELS; up = parentOf[up], level++) {
                if (faceCells.getInt(open) < 0 && cellOf(up) >= 0 && cellOf(up) != cellOf(face)) {
                    faceCells.set(open, cellOf(up));
                }
            }
        }
    }

    /** The place in {@link #faceCells} of a side without a cell, if the face has one. */
    private int openSide(int face) {
        return faceCells.getInt(2 * face) < 0 ? 2 * face : 2 * face + 1;
    }

    private void linkAcross(int face, BitSet dropped) {
        dropped.set(face);
        if (faceCells.getInt(2 * face) >= 0 && faceCells.getInt(2 * face + 1) >= 0) {
            joins.link(faceCells.getInt(2 * face), faceCells.getInt(2 * face + 1));
        }
    }

    /** A wall with a cell on each side is stored as a face and its shadow too, but on the same nodes. */
    private void joinShadows(Rows all, BitSet dropped) {
        BitSet paired = new BitSet();
        for (int[] boundary : shadows) {
            IntArrayList apart = new IntArrayList();
            for (int i = 0; i < boundary.length; i += 2) {
                int face = faces.placeOf(boundary[i]);
                int shadow = faces.placeOf(boundary[i + 1]);
                paired.set(face);
                paired.set(shadow);
                if (cellOf(face) < 0 || cellOf(shadow) < 0) {
                    continue;
                }
                int outside = openSide(face);
                if (sameNodes(all, face, shadow) && cellOf(face) != cellOf(shadow) && faceCells.getInt(outside) < 0) {
                    faceCells.set(outside, cellOf(shadow));
                    dropped.set(shadow);
                } else {
                    joins.link(cellOf(face), cellOf(shadow));
                    apart.add(face);
                    apart.add(shadow);
                }
            }
            new ShadowNodes(points.elements(), all.pick(apart.toIntArray())).pair(joins);
        }
        periodicFaces.forEach(Integer.MAX_VALUE - 1, face -> {
            if (!paired.get(faces.placeOf(face)) && !dropped.get(faces.placeOf(face))) {
                joins.warnOfPeriodic();
            }
        });
    }

    private static boolean sameNodes(Rows all, int face, int other) {
        int[] first = all.row(face);
        int[] second = all.row(other);
        Arrays.sort(first);
        Arrays.sort(second);
        return Arrays.equals(first, second);
    }

    private int cellOf(int face) {
        return Math.max(faceCells.getInt(2 * face), faceCells.getInt(2 * face + 1));
    }

    /** A face's normal points into its first cell; an edge has that cell on its left. */
    private FaceMesh mesh(Rows all, BitSet dropped) {
        IntArrayList start = IntArrayList.of(0);
        IntArrayList corners = new IntArrayList(faceNodes.size());
        IntArrayList owner = new IntArrayList(all.count());
        IntArrayList neighbor = new IntArrayList(all.count());
        for (int face = 0; face < all.count(); face++) {
            if (dropped.get(face) || cellOf(face) < 0) {
                continue;
            }
            int side = faceCells.getInt(2 * face) >= 0 ? 0 : 1;
            owner.add(faceCells.getInt(2 * face + side));
            neighbor.add(faceCells.getInt(2 * face + 1 - side));
            boolean turn = (side == 0) == (dimension == 3);
            for (int i = 0; i < all.size(face); i++) {
                corners.add(all.values()[turn ? all.start()[face + 1] - 1 - i : all.start()[face] + i]);
            }
            start.add(corners.size());
        }
        Rows kept = new Rows(start.toIntArray(), corners.toIntArray());
        return new FaceMesh(
                in.file(), dimension, points.toDoubleArray(), kept, owner.toIntArray(), neighbor.toIntArray());
    }
}
