package org.ghostfit.read.common;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Boundary;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Mesh;
import org.ghostfit.mesh.link.Links;
import org.ghostfit.mesh.link.PeriodicMap;
import org.ghostfit.mesh.link.PointMerger;
import org.ghostfit.mesh.link.SameNodes;
import org.ghostfit.mesh.link.SideGeometry;
import org.ghostfit.mesh.link.TouchingSides;

/** The last step of every mesh reader: it merges nodes, finds the links, and warns of what it does not count. */
final class NeighborSearch {
    private final CellData data;
    private final Joins joins;
    private final double[] points;
    private final IntArrayList merged;

    /** @param points x, y and z of each node, or empty */
    NeighborSearch(CellData data, Joins joins, Mesh mesh, double[] points) {
        this.data = data;
        this.joins = joins;
        this.points = points;
        for (IntArrayList nodes : List.of(joins.identical, joins.periodic, joins.linkedNodes)) {
            if (nodes.intStream().anyMatch(node -> node < 0 || node >= mesh.nodes())) {
                throw data.error("a periodic boundary or an interface names a node that the mesh does not have");
            }
        }
        merged = new IntArrayList(joins.identical);
        if ((data.options().mergePoints() || joins.mergesPoints) && points.length > 0) {
            PointMerger.find(mesh, points, merged);
        }
    }

    /** The pairs of nodes that are to be one. */
    IntArrayList merged() {
        return merged;
    }

    /** For each node, the one that stands for it in the merged mesh. */
    int[] names(int nodes) {
        return new SameNodes(nodes, merged).lowest();
    }

    /**
     * @param input of the merged mesh
     * @param links the pairs of cells that the file names; more are added
     */
    Input withLinks(Input input, Boundary boundary, IntArrayList links) {
        Mesh mesh = input.mesh().orElseThrow();
        IntArrayList periodic = new IntArrayList(joins.periodic);
        periodic.addAll(merged);
        boolean counted = !joins.unknownPeriodic;
        TouchingSides.Found touching = TouchingSides.Found.nothing();
        if (points.length > 0) {
            SideGeometry sides = new SideGeometry(mesh, boundary, points);
            counted &= completeMaps(mesh, sides, periodic);
            touching = joins.conforming ? touching : TouchingSides.find(sides);
        } else {
            counted &= joins.maps.isEmpty();
        }
        links.addAll(touching.hanging());
        if (periodic.size() > merged.size()) {
            new SameNodes(mesh.nodes(), periodic).joinSides(mesh, boundary, links);
        }
        periodic.addAll(joins.linkedNodes);
        int[] distinct = Links.distinct(links, input.faces());
        warnOfCracks(Links.without(Links.distinct(touching.coinciding(), input.faces()), distinct));
        if (!data.options().inputLinks()) {
            return input;
        }
        if (!counted) {
            data.warn(Input.PERIODIC_WARNING);
        }
        warnOfContact(touching, input.faces(), distinct);
        boolean paired = periodic.size() > merged.size();
        return input.withLinks(distinct, paired ? new SameNodes(mesh.nodes(), periodic).cornerPairs(mesh) : new int[0]);
    }

    private boolean completeMaps(Mesh mesh, SideGeometry sides, IntArrayList periodic) {
        if (joins.maps.isEmpty()) {
            return true;
        }
        SameNodes known = new SameNodes(mesh.nodes(), joins.periodic);
        int[] name = names(mesh.nodes());
        boolean matched = true;
        for (PeriodicMap map : joins.maps) {
            matched &= new PeriodicMap(map.affine(), Indices.pick(name, map.listed()), Indices.pick(name, map.nodes()))
                    .complete(sides, points, known, periodic);
        }
        return matched;
    }

    private void warnOfCracks(int[] pairs) {
        if (pairs.length > 0 && !data.options().mergePoints() && !joins.mergesPoints) {
            data.warn(named(pairs) + " have faces at the same place but with different nodes, and so are no neighbours;"
                    + " unless that is a crack, use --merge-points");
        }
    }

    private void warnOfContact(TouchingSides.Found touching, Graph faces, int[] links) {
        int[] pairs = Links.without(Links.distinct(touching.overlapping(), faces), links);
        if (pairs.length > 0) {
            data.warn(named(pairs)
                    + " have faces that overlap only in part, as at a sliding interface, and so are no neighbours;"
                    + " if they exchange data, list them with --links");
        }
        if (!touching.complete()) {
            data.warn("so many faces lie on each other that the search for hanging faces was given up;"
                    + " list such neighbours with --links");
        }
    }

    private static String named(int[] pairs) {
        String first = "cells " + pairs[0] + " and " + pairs[1];
        return pairs.length == 2 ? first : "several pairs of cells, such as " + first + ",";
    }
}
