package org.ghostfit.read.common;

import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Shape;
import org.ghostfit.text.TextInput;

/**
 * An element as a format lists it.
 *
 * @param corners for each corner of the shape, its place among the element's nodes
 */
public record ElementType(Shape shape, int... corners) {
    /** Of an element that lists its corners first, in the shape's own order. */
    public static ElementType plain(Shape shape) {
        return new ElementType(shape, Indices.identity(shape.corners()));
    }

    /** Reads the tags of so many nodes, which may go on over several lines, and adds the element. */
    public void read(TextInput in, int count, NodeTags nodes, MeshBuilder mesh) {
        int[] found = new int[corners.length];
        for (int place = 0; place < count; place++) {
            long tag = in.number("a node of an element");
            for (int corner = 0; corner < corners.length; corner++) {
                found[corner] = corners[corner] == place ? nodes.indexOf(tag, in) : found[corner];
            }
        }
        mesh.add(shape, found);
        mesh.details().passOverNodes(shape, count);
    }
}
