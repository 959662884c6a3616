package org.ghostfit.read.cgns;

import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import org.ghostfit.read.common.Joins;

/**
 * Turns the one-to-one connectivity of zones into links. A periodic boundary is such an interface too. Any other kind,
 * and one with a zone that is not in the file, gets a warning.
 */
final class CgnsInterfaces {
    private final Map<String, CgnsZone> zones;
    private final String base;
    private final Joins joins;

    CgnsInterfaces(String base, Map<String, CgnsZone> zones, Joins joins) {
        this.base = base;
        this.zones = zones;
        this.joins = joins;
    }

    void read() {
        for (CgnsZone zone : zones.values()) {
            for (CgnsNode list : zone.node.labeled("ZoneGridConnectivity_t")) {
                list.labeled("GridConnectivity1to1_t").forEach(join -> read(zone, join, true));
                list.labeled("GridConnectivity_t").forEach(join -> read(zone, join, false));
            }
        }
    }

    private void read(CgnsZone zone, CgnsNode join, boolean byRanges) {
        String name = join.data().text();
        CgnsZone donor = zones.get(name.replaceFirst("^/?" + Pattern.quote(base) + "/", ""));
        if (donor == null || !(byRanges ? joinRanges(zone, join, donor) : joinLists(zone, join, donor))) {
            joins.warnOfPeriodic();
        }
    }

    /** The transform gives, for each axis of the zone, the donor's axis, negative if that runs the other way. */
    private boolean joinRanges(CgnsZone zone, CgnsNode join, CgnsZone donor) {
        int axes = zone.axes;
        if (donor.axes != axes) {
            return false;
        }
        int[] own = join.get("PointRange").ints(2 * axes);
        int[] other = join.get("PointRangeDonor").ints(2 * axes);
        int[] transform = join.find("Transform").map(node -> node.ints(axes)).orElse(new int[] {1, 2, 3});
        int[] points = zone.indices(join, "", "PointRange").orElseThrow();
        int[] partners = new int[points.length];
        Arrays.setAll(partners, i -> other[i % axes]);
        for (int axis = 0; axis < axes; axis++) {
            int low = Math.min(own[axis], own[axes + axis]);
            int length = Math.abs(own[axes + axis] - own[axis]);
            int to = Math.abs(transform[axis]) - 1;
            if (length > 0 && (to < 0 || to >= axes || Math.abs(other[axes + to] - other[to]) != length)) {
                return false;
            }
            for (int at = 0; length > 0 && at < points.length; at += axes) {
                int along = points[at + axis] - low;
                partners[at + to] =
                        Math.min(other[to], other[axes + to]) + (transform[axis] > 0 ? along : length - along);
            }
        }
        return pairNodes(zone, points, join, donor, partners);
    }

    private boolean joinLists(CgnsZone zone, CgnsNode join, CgnsZone donor) {
        if (!join.text("GridConnectivityType_t", "Overset").equals("Abutting1to1")) {
            return false;
        }
        int[] points = zone.indices(join, "PointList", "PointRange").orElse(new int[0]);
        int[] partners =
                donor.indices(join, "PointListDonor", "PointRangeDonor").orElse(new int[0]);
        int count = points.length / zone.axes;
        if (count != partners.length / donor.axes) {
            return false;
        }
        String location = join.text("GridLocation_t", "Vertex");
        if (location.equals("Vertex")) {
            return pairNodes(zone, points, join, donor, partners);
        }
        for (int i = 0; i < count; i++) {
            int element = zone.element(points, i * zone.axes);
            int partner = donor.element(partners, i * donor.axes);
            // Faces may be numbered without being listed.
            if (element < 0 || partner < 0) {
                return false;
            }
            joins.link(element, partner);
        }
        if (!location.equals("CellCenter")) {
            FacePairs.pairCorners(zone, points, donor, partners, rotation(join), joins);
        }
        return true;
    }

    private boolean pairNodes(CgnsZone zone, int[] points, CgnsNode join, CgnsZone donor, int[] partners) {
        for (int i = 0; i < points.length / zone.axes; i++) {
            int node = zone.node(points, i * zone.axes);
            int partner = donor.node(partners, i * donor.axes);
            if (node < 0 || partner < 0) {
                throw join.error("names a node that its zone or the donor does not have");
            }
            if (node != partner) {
                joins.pairNodes(node, partner);
            }
        }
        return true;
    }

    /** The angles about x, y and z. In the plane there are only two, and either may be the one about z. */
    private static double[] rotation(CgnsNode join) {
        double[] angles = join.labeled("GridConnectivityProperty_t").stream()
                .flatMap(property -> property.labeled("Periodic_t").stream())
                .flatMap(periodic -> periodic.find("RotationAngle").stream())
                .findFirst()
                .map(node -> node.data().doubles())
                .orElse(new double[0]);
        return angles.length == 3
                ? angles
                : new double[] {0, 0, Arrays.stream(angles).sum()};
    }
}
