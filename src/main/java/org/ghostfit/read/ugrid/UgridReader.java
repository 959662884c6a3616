package org.ghostfit.read.ugrid;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.container.MeshArrays;
import org.ghostfit.read.container.NetCdf;
import org.ghostfit.read.container.StoredArray;
import org.ghostfit.text.TextInput;

/** Reads a mesh by the UGRID conventions: the attributes of a topology variable name the variables that hold it. */
public final class UgridReader {
    /** The kinds of element, from the highest dimension down. */
    private static final List<String> KINDS = List.of("volume", "face", "edge");

    private static final String TABLE = "_node_connectivity";

    /** No polygon has so many corners, so a table this wide has a column for each element. */
    private static final int WIDEST_TABLE = 64;

    private static final Map<Integer, Shape> VOLUMES =
            Map.of(4, Shape.TETRAHEDRON, 5, Shape.PYRAMID, 6, Shape.PRISM, 8, Shape.HEXAHEDRON);

    private record Topology(String variable, String kind) {}

    private final NetCdf file;
    private final CellData data;
    private final MeshBuilder mesh;

    public UgridReader(NetCdf file, CellData data) {
        this.file = file;
        this.data = data;
        mesh = new MeshBuilder(data);
    }

    public static boolean isIn(NetCdf file) {
        return !topologies(file).isEmpty();
    }

    private static List<Topology> topologies(NetCdf file) {
        List<String> names = file.names();
        return KINDS.stream()
                .flatMap(kind -> names.stream().map(name -> new Topology(name, kind)))
                .filter(each -> !file.text(each.variable, each.kind + TABLE).isEmpty())
                .toList();
    }

    public Input read() {
        List<Topology> all = topologies(file);
        Topology topology = all.get(0);
        if (all.stream().anyMatch(other -> !other.variable.equals(topology.variable))) {
            data.warn("of several meshes, only " + TextInput.quoted(topology.variable) + " is read");
        }
        List<String> names =
                List.of(file.text(topology.variable, "node_coordinates").split("[\\s,]+", -1));
        // Some list both projected and geographic coordinates.
        int wanted = topology.kind.equals("volume") || names.size() == 3 ? 3 : 2;
        List<double[]> axes = names.stream()
                .limit(wanted)
                .flatMap(name -> file.variable(name).stream())
                .map(StoredArray::doubles)
                .toList();
        int nodes = axes.isEmpty() ? nodesWithoutPlaces(topology) : axes.get(0).length;
        Rows cells = cells(topology, nodes);
        if (!axes.isEmpty()) {
            MeshArrays.addPoints(mesh, goesRoundTheGlobe(names.get(0), axes, cells) ? onSphere(axes) : axes, data);
        }
        for (int cell = 0; cell < cells.count(); cell++) {
            add(topology.kind, cells.row(cell));
        }
        Variables.readFields(file, cells.count(), data);
        return mesh.build("ugrid", nodes);
    }

    private int nodesWithoutPlaces(Topology topology) {
        long stated = file.dimension(file.text(topology.variable, "node_dimension"));
        return stated > 0 ? MeshArrays.requireRoom(stated, "nodes", data) : Input.MOST_CELLS;
    }

    private Rows cells(Topology topology, int nodes) {
        String name = file.text(topology.variable, topology.kind + TABLE);
        StoredArray table = Variables.whole(file, name, data);
        long[] shape = table.dimensions();
        if (shape.length != 2) {
            throw table.error("has " + shape.length + " dimensions instead of 2");
        }
        long stated = file.dimension(file.text(topology.variable, topology.kind + "_dimension"));
        boolean byColumn = stated > 0 ? stated != shape[0] : shape[1] > Math.max(WIDEST_TABLE, shape[0]);
        double[] values = table.doubles();
        int count = MeshArrays.requireRoom(values.length == 0 ? 0 : shape[byColumn ? 1 : 0], "elements", data);
        double fill = file.number(name, "_FillValue").orElse(Double.NaN);
        int base = base(name, values, nodes);
        int[] start = new int[count + 1];
        IntArrayList corners = new IntArrayList(values.length);
        for (int cell = 0, width = values.length / Math.max(1, count); cell < count; cell++) {
            for (int i = 0; i < width; i++) {
                double value = values[byColumn ? i * count + cell : cell * width + i];
                if (value == fill || !(value >= base)) {
                    continue;
                }
                if (value != Math.rint(value) || value - base >= nodes || corners.size() - start[cell] < i) {
                    throw table.error("names node " + (long) value + " in element " + cell
                            + ", after a gap or beyond the " + nodes + " nodes");
                }
                corners.add((int) value - base);
            }
            start[cell + 1] = corners.size();
        }
        return new Rows(start, corners.toIntArray());
    }

    /** It is 0 unless stated, but a table that names a node beyond the last can only count from 1. */
    private int base(String table, double[] values, int nodes) {
        double stated = file.number(table, "start_index")
                .orElseGet(() -> Arrays.stream(values).anyMatch(value -> value == nodes)
                                && file.number(table, "_FillValue").orElse(-1) != nodes
                        ? 1
                        : 0);
        if (stated != 0 && stated != 1) {
            throw data.error(
                    "the start_index of " + TextInput.quoted(table) + " is " + stated + ", but must be 0 or 1");
        }
        return (int) stated;
    }

    private void add(String kind, int[] corners) {
        if (kind.equals("face")) {
            mesh.addPolygon(corners);
            return;
        }
        Shape shape = kind.equals("volume") ? VOLUMES.get(corners.length) : corners.length == 2 ? Shape.LINE : null;
        if (shape == null) {
            throw data.error(
                    kind + " " + mesh.elements() + " has " + corners.length + " nodes, which is no UGRID shape");
        }
        mesh.add(shape, corners);
    }

    /** Whether a cell lies across the meridian at which longitudes jump. In the plane it would cover all others. */
    private boolean goesRoundTheGlobe(String first, List<double[]> axes, Rows cells) {
        if (axes.size() != 2
                || axes.get(0).length != axes.get(1).length
                || file.variable(first).isEmpty()
                || !(file.text(first, "units").startsWith("degree")
                        || file.text(first, "standard_name").equals("longitude"))) {
            return false;
        }
        double[] longitudes = axes.get(0);
        return IntStream.range(0, cells.count())
                .anyMatch(cell -> Arrays.stream(cells.row(cell))
                        .anyMatch(node ->
                                Math.abs(longitudes[node] - longitudes[cells.values()[cells.start()[cell]]]) > 180));
    }

    private static List<double[]> onSphere(List<double[]> degrees) {
        double[][] axes = new double[3][degrees.get(0).length];
        for (int node = 0; node < axes[0].length; node++) {
            double longitude = Math.toRadians(degrees.get(0)[node]);
            double latitude = Math.toRadians(degrees.get(1)[node]);
            axes[0][node] = StrictMath.cos(latitude) * StrictMath.cos(longitude);
            axes[1][node] = StrictMath.cos(latitude) * StrictMath.sin(longitude);
            axes[2][node] = StrictMath.sin(latitude);
        }
        return List.of(axes);
    }
}
