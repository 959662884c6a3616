package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Details;
import org.ghostfit.mesh.HighOrder;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.NodeOrder;
import org.ghostfit.mesh.Shape;

/**
 * Collects a mesh's {@link Details} beside its elements. An element's label becomes its material if it turns out to be a
 * cell, and its marker if it is a cell's side. The partition needs none of this, so none of it can get a file refused.
 */
public final class DetailsBuilder {
    private final Elements elements;
    private final ElementLabels labels;
    private final HighOrderBuilder highOrder = new HighOrderBuilder();
    private final IntArrayList start = IntArrayList.of(0);
    private final IntArrayList corners = new IntArrayList();
    private final IntArrayList markers = new IntArrayList();
    private int[] materials = new int[0];
    /** Whether sparse node numbers were closed up, so that what names the file's nodes no longer holds. */
    private boolean renumbered;

    /** For a mesh that lists faces, and no elements. */
    public DetailsBuilder() {
        this(new Elements(), new ElementLabels());
    }

    DetailsBuilder(Elements elements, ElementLabels labels) {
        this.elements = elements;
        this.labels = labels;
    }

    /** Labels the elements that are added from now on. 0 is no label. */
    public void label(int label) {
        labels.from(elements.count(), label);
    }

    /** Marks a side that is no element, or gives one a further marker. */
    public void mark(int[] side, int marker) {
        corners.addElements(corners.size(), side);
        start.add(corners.size());
        markers.add(marker);
    }

    /** Gives the cells of a mesh that lists faces their materials. */
    public void materials(int[] ofCells) {
        materials = ofCells;
    }

    /** Takes all nodes of the element that was added last, if they are in Gmsh's order. */
    public void nodesInGmshOrder(Shape shape, int order, int[] nodes, int count) {
        if (count > shape.corners()) {
            highOrder.add(elements.count() - 1, shape, order, Arrays.copyOfRange(nodes, shape.corners(), count));
        }
    }

    /** Takes all nodes of the element that was added last, its corners first. */
    public void nodes(NodeOrder order, Shape shape, int[] nodes) {
        nodes(order, shape, nodes, nodes.length);
    }

    /** The same for the block of elements that was added last. */
    public void nodes(NodeOrder order, Shape shape, int[] nodes, int nodesEach) {
        if (nodesEach > shape.corners()) {
            highOrder.addBlock(elements.count() - nodes.length / nodesEach, order, shape, nodes, nodesEach);
        }
    }

    /** Notes that the reader keeps only the corners of an element that has so many nodes. */
    public void passOverNodes(Shape shape, int nodes) {
        if (nodes > shape.corners()) {
            highOrder.lose(shape);
        }
    }

    /** Sorts the labels into materials and markers, while the elements are still there. */
    void choose(BitSet cells, Mesh mesh) {
        renumbered = mesh.coordinates().length == 0
                && !Arrays.equals(elements.rows(cells).values(), mesh.corners().values());
        if (labels.allZero()) {
            return;
        }
        int[] label = labels.ofEach(elements.count());
        materials = new int[mesh.cells()];
        for (int element = 0, cell = 0; element < label.length; element++) {
            if (cells.get(element)) {
                materials[cell++] = label[element];
            }
            if (label[element] != 0 && elements.dimensionOf(element) == mesh.dimension() - 1) {
                mark(elements.cornersOf(element), label[element]);
            }
        }
    }

    /** @param mesh with its merged nodes renamed */
    Details build(BitSet cells, Mesh mesh, NeighborSearch search) {
        if (renumbered) {
            return new Details(
                    materials, Rows.empty(0), new int[0], highOrder.any(mesh) ? HighOrder.LOST : HighOrder.NONE);
        }
        int[] names = search.merged().isEmpty() ? new int[0] : search.names(mesh.nodes());
        int[] marked = corners.toIntArray();
        if (names.length > 0) {
            Arrays.setAll(marked, i -> marked[i] >= 0 && marked[i] < names.length ? names[marked[i]] : -1);
        }
        HighOrder nodes = highOrder.build(cells, mesh, names);
        return new Details(materials, new Rows(start.toIntArray(), marked), markers.toIntArray(), nodes);
    }
}
