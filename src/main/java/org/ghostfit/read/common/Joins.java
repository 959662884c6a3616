package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.ghostfit.mesh.link.PeriodicMap;

/**
 * What a file says about neighbors beyond the nodes of its cells. Nodes and elements are counted from 0, in the order in
 * which their builder gets them, and may be named here before that. Numbers are checked when the mesh is built.
 */
public final class Joins {
    final IntArrayList identical = new IntArrayList();
    final IntArrayList periodic = new IntArrayList();
    /** Periodic nodes whose cells are linked already. */
    final IntArrayList linkedNodes = new IntArrayList();

    final IntArrayList elements = new IntArrayList();
    final List<PeriodicMap> maps = new ArrayList<>();
    boolean unknownPeriodic;
    boolean mergesPoints;
    boolean conforming;

    /** The two are one node, so that their cells may share a face. */
    public void identify(int node, int other) {
        add(identical, node, other);
    }

    /** The two are one point, across a periodic boundary or between zones. Faces of the same points are linked. */
    public void pairNodes(int node, int other) {
        add(periodic, node, other);
    }

    /** The same, where {@link #link} names the cells, so that no faces need be searched. */
    public void pairLinkedNodes(int node, int other) {
        add(linkedNodes, node, other);
    }

    /** Links two cells. An element that is no cell, but a face on the boundary, stands for the cell behind it. */
    public void link(int element, int other) {
        add(elements, element, other);
    }

    /** Pairs the nodes of two pieces of the boundary by their geometry. */
    public void map(PeriodicMap map) {
        maps.add(map);
        periodic.addElements(periodic.size(), map.listed());
    }

    /** The file shows a periodic boundary, but not what it joins. That gets a warning. */
    public void warnOfPeriodic() {
        unknownPeriodic = true;
    }

    /** The format has no node numbers to go by, so nodes at the same place are always one. */
    public void mergePoints() {
        mergesPoints = true;
    }

    /** The format has no hanging faces, and its coordinates could feign some. None are looked for. */
    public void conforming() {
        conforming = true;
    }

    /** Whether the nodes must keep their numbers. */
    boolean namesNodes() {
        return !(identical.isEmpty() && periodic.isEmpty() && linkedNodes.isEmpty() && elements.isEmpty());
    }

    private static void add(IntArrayList pairs, int first, int second) {
        pairs.add(first);
        pairs.add(second);
    }
}
