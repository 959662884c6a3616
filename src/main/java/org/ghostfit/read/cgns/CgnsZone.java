package org.ghostfit.read.cgns;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.container.Lattice;
import org.ghostfit.read.container.MeshArrays;
import org.ghostfit.read.container.StoredArray;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** A zone whose nodes and elements have been added to the mesh. It finds them by the indices of CGNS, from 1. */
final class CgnsZone {
    final CgnsNode node;
    /** How many indices name a node or a cell. */
    final int axes;

    final int firstNode;
    final int nodes;
    final int firstElement;
    final int endElement;
    /** Null in a structured zone. */
    final @Nullable CgnsElements elements;
    /** One to three arrays. */
    final List<double[]> coordinates;

    /** Of an unstructured zone, these are one row. */
    private final Lattice nodeLattice;

    private final Lattice cellLattice;

    CgnsZone(CgnsNode node, int version, boolean volume, MeshBuilder mesh, int firstNode, CellData data) {
        this.node = node;
        this.firstNode = firstNode;
        firstElement = mesh.elements();
        String type = node.text("ZoneType_t", "Structured");
        boolean structured = type.equals("Structured");
        if (!structured && !type.equals("Unstructured")) {
            throw node.error("has the zone type " + TextInput.quoted(type) + ", which is not supported");
        }
        int[] sizes = node.data().ints();
        axes = structured ? sizes.length / 3 : 1;
        Lattice declared = Lattice.of(Arrays.copyOf(sizes, axes), data);
        List<double[]> places = readCoordinates(structured, declared);
        nodes = MeshArrays.addPoints(mesh, places, data);
        MeshArrays.requireRoom((long) firstNode + nodes, "nodes", data);
        coordinates = places;
        if (structured) {
            declared.addCells(mesh, firstNode);
            elements = null;
            nodeLattice = declared;
            cellLattice = declared.cells();
        } else {
            elements = new CgnsElements(node, version, volume, mesh, firstNode, nodes);
            nodeLattice = new Lattice(nodes, 1, 1);
            cellLattice = new Lattice(elements.cells().length, 1, 1);
            checkCells(sizes.length > 1 ? sizes[1] : 0, mesh.elements() - firstElement, data);
        }
        endElement = MeshArrays.requireRoom(mesh.elements(), "elements", data);
    }

    /** Some writers count the faces among the cells. */
    private void checkCells(int declared, int all, CellData data) {
        int found = cellLattice.nodes();
        String mismatch = "is said to have " + declared + " cells, but its sections have " + found;
        if (declared > all || (found == 0 && declared != 0)) {
            throw node.error(mismatch);
        }
        if (declared != found && declared != all) {
            data.warn("the zone " + TextInput.quoted(node.name) + " " + mismatch);
        }
    }

    private List<double[]> readCoordinates(boolean structured, Lattice declared) {
        CgnsNode grid = node.find("GridCoordinates")
                .or(() -> node.labeled("GridCoordinates_t").stream().findFirst())
                .orElseThrow(() -> node.error("has no GridCoordinates"));
        boolean cylindrical = grid.find("CoordinateR").isPresent()
                && grid.find("CoordinateTheta").isPresent()
                && grid.find("CoordinatePhi").isEmpty();
        List<CgnsNode> arrays = (cylindrical ? Stream.of("R", "Theta", "X", "Y", "Z") : Stream.of("X", "Y", "Z"))
                .flatMap(axis -> grid.find("Coordinate" + axis).stream())
                .toList();
        List<double[]> places = new ArrayList<>();
        for (CgnsNode array : arrays.isEmpty() ? grid.labeled("DataArray_t") : arrays) {
            double[] values = array.data().doubles();
            places.add(structured ? core(array, values, declared, grid.rind(axes)) : values);
        }
        if (cylindrical && places.get(0).length == places.get(1).length) {
            MeshArrays.fromPolar(places.get(0), places.get(1));
        }
        return places;
    }

    /** An array's values without those of its rind. */
    private static double[] core(CgnsNode array, double[] values, Lattice inner, int[] rind) {
        long[] outer = new long[3];
        Arrays.setAll(outer, axis -> (long) inner.size(axis) + rind[2 * axis] + rind[2 * axis + 1]);
        if (values.length != StoredArray.product(outer)) {
            throw array.error("has " + values.length + " values instead of " + StoredArray.product(outer));
        }
        double[] core = new double[inner.nodes()];
        for (int row = 0; row < inner.nj() * inner.nk(); row++) {
            long from = ((row / inner.nj() + rind[4]) * outer[1] + row % inner.nj() + rind[2]) * outer[0] + rind[0];
            System.arraycopy(values, (int) from, core, row * inner.ni(), inner.ni());
        }
        return core;
    }

    /** Puts the values of an array of a solution at the cell centers into a field of the mesh. */
    void fill(DoubleArrayList field, CgnsNode solution, CgnsNode array) {
        double[] values = array.data().weights();
        Optional<int[]> listed = indices(solution, "PointList", "PointRange");
        int[] targets;
        if (listed.isPresent()) {
            targets = new int[listed.get().length / axes];
            Arrays.setAll(targets, i -> element(listed.get(), i * axes));
        } else if (elements == null
                || (values.length == endElement - firstElement
                        && solution.find("Rind").isEmpty())) {
            targets = IntStream.range(firstElement, endElement).toArray();
            values = elements == null ? core(array, values, cellLattice, solution.rind(axes)) : values;
        } else {
            targets = elements.cells();
            values = core(array, values, cellLattice, solution.rind(axes));
        }
        if (values.length != targets.length || Arrays.stream(targets).anyMatch(element -> element < 0)) {
            throw array.error("does not match the cells that its solution lists");
        }
        for (int i = 0; i < values.length; i++) {
            field.set(targets[i], values[i]);
        }
    }

    /** The indices that a node lists, or that its range spans with i fastest. */
    Optional<int[]> indices(CgnsNode owner, String list, String range) {
        return owner.find(list)
                .map(child -> child.data().ints())
                .or(() -> owner.find(range).map(this::spanned));
    }

    private int[] spanned(CgnsNode range) {
        int[] ends = range.ints(2 * axes);
        long[] lengths = new long[axes];
        Arrays.setAll(lengths, axis -> Math.abs((long) ends[axes + axis] - ends[axis]) + 1);
        long count = StoredArray.product(lengths);
        if (count > (elements == null ? nodes : Math.max(nodes, range.file.size() / Integer.BYTES))) {
            throw range.error("spans more than its zone");
        }
        range.file.spend(count * axes);
        int[] indices = new int[(int) count * axes];
        for (int i = 0; i < count; i++) {
            for (int axis = 0, rest = i; axis < axes; rest /= (int) lengths[axis++]) {
                int step = ends[axes + axis] < ends[axis] ? -1 : 1;
                indices[i * axes + axis] = ends[axis] + step * (rest % (int) lengths[axis]);
            }
        }
        return indices;
    }

    /** The mesh's number of the node whose indices start at a place, or -1. */
    int node(int[] indices, int at) {
        int place = placeIn(nodeLattice, indices, at, 0);
        return place < 0 ? -1 : firstNode + place;
    }

    /** The same for an element. In a structured zone, a face on the boundary stands for its cell. */
    int element(int[] indices, int at) {
        if (elements != null) {
            return elements.elementBehind(indices[at]);
        }
        int place = placeIn(cellLattice, indices, at, 1);
        return place < 0 ? -1 : firstElement + place;
    }

    /** @param beyond how far an index may exceed its axis, and then means the last */
    private int placeIn(Lattice lattice, int[] indices, int at, int beyond) {
        int place = 0;
        for (int axis = axes - 1; axis >= 0; axis--) {
            int index = indices[at + axis];
            if (index < 1 || index > lattice.size(axis) + beyond) {
                return -1;
            }
            place = place * lattice.size(axis) + Math.min(index, lattice.size(axis)) - 1;
        }
        return place;
    }
}
