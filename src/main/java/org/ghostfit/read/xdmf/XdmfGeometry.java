package org.ghostfit.read.xdmf;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.container.Lattice;
import org.ghostfit.read.container.MeshArrays;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** The points of a grid: listed, or on the lattice of a structured topology. */
final class XdmfGeometry {
    private final XmlElement geometry;
    private final List<DataItem> items;

    XdmfGeometry(XmlElement geometry, XdmfTree tree) {
        this.geometry = geometry;
        items = tree.items(geometry).stream()
                .map(item -> new DataItem(item, tree))
                .toList();
    }

    /** Equal for two geometries of the same data. */
    Object key() {
        return items.stream().map(DataItem::key).toList();
    }

    /** Adds the points, and tells how many there are. */
    int addTo(MeshBuilder mesh, @Nullable Lattice lattice, CellData data) {
        String type = geometry.keyword("GeometryType", "Type");
        int needed =
                switch (type) {
                    case "", "xyz", "xy", "x" -> 1;
                    case "x_y", "vxvy", "origin_dxdy", "origin_dxdydz" -> 2;
                    case "x_y_z", "vxvyvz" -> items.size() == 2 ? 2 : 3;
                    default ->
                        throw geometry.error("the geometry type " + TextInput.quoted(type) + " is not supported");
                };
        if (items.size() < needed) {
            throw geometry.error("the geometry has " + items.size() + " data items instead of " + needed);
        }
        List<double[]> arrays =
                items.stream().limit(needed).map(item -> item.doubles(false)).toList();
        if (needed == 1) {
            return addInterlaced(mesh, arrays.get(0), type.isEmpty() ? 3 : type.length(), data);
        }
        if (type.startsWith("x")) {
            return MeshArrays.addPoints(mesh, arrays, data);
        }
        if (lattice == null) {
            throw geometry.error("the geometry type " + TextInput.quoted(type) + " needs a structured topology");
        }
        List<double[]> ticks = type.startsWith("origin") ? ticks(lattice, arrays.get(0), arrays.get(1)) : arrays;
        if (IntStream.range(0, 3)
                .anyMatch(axis -> lattice.size(axis) != (axis < ticks.size() ? ticks.get(axis).length : 1))) {
            throw geometry.error("the geometry does not match the Dimensions of the topology");
        }

        return MeshArrays.addPoints(mesh, lattice.spread(ticks), data);
    }

    /** A table's own width counts, as writers leave the type at XYZ in the plane, or at XY on a line. */
    private int addInterlaced(MeshBuilder mesh, double[] values, int named, CellData data) {
        long[] dimensions = items.get(0).dimensions();
        long last = dimensions.length > 1 ? dimensions[dimensions.length - 1] : 0;
        int width = last == 2 || last == 3 || (last == 1 && named == 2) ? (int) last : named;
        if (values.length % width != 0) {
            throw geometry.error("the geometry's " + values.length + " numbers are not points of " + width + " each");
        }
        int nodes = MeshArrays.requireRoom(values.length / width, "nodes", data);
        mesh.addPoints(values, width);
        return nodes;
    }

    /** The origin and the spacing have the slowest axis first, as the dimensions do. */
    private List<double[]> ticks(Lattice lattice, double[] origin, double[] spacing) {
        int axes = Math.min(origin.length, spacing.length);
        return IntStream.range(0, Math.min(axes, 3))
                .mapToObj(axis -> IntStream.range(0, lattice.size(axis))
                        .mapToDouble(i -> origin[axes - 1 - axis] + i * spacing[axes - 1 - axis])
                        .toArray())
                .toList();
    }
}
