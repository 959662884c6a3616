package org.ghostfit.read.cgns;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.container.Hdf5Node;
import org.ghostfit.read.container.MeshArrays;
import org.ghostfit.read.container.StoredFile;
import org.ghostfit.read.container.StoredFiles;
import org.ghostfit.text.TextInput;

/** Reads one base of a CGNS file. Its zones follow each other by name, which is how the CGNS library numbers them. */
public final class CgnsReader {
    private static final String FORMAT = "cgns";
    private static final String VERSION = "CGNSLibraryVersion";
    private static final String MESHIO_ELEMENTS = "Base/Zone1/GridElements/ElementConnectivity/ data";
    private static final int RECENT = 4000;

    private CgnsReader() {}

    public static boolean isIn(Hdf5Node root) {
        return root.has(VERSION)
                || root.has(" format")
                || root.find(MESHIO_ELEMENTS).isPresent();
    }

    /** From HDF5. */
    public static Input read(Hdf5Node root, CellData data) {
        boolean unlabeled = !root.has(VERSION)
                && root.find("Base")
                        .filter(base -> base.text("label").isEmpty())
                        .isPresent();
        return unlabeled ? fromMeshio(root, data) : read(new GroupNode("/", root), data);
    }

    /** From ADF. */
    public static Input read(StoredFile file, StoredFiles files, CellData data) {
        return read(AdfNode.root(new AdfFile(file, files)), data);
    }

    /** meshio writes only tetrahedra, under fixed names and without labels. */
    private static Input fromMeshio(Hdf5Node root, CellData data) {
        MeshBuilder mesh = new MeshBuilder(data);
        List<double[]> axes = Stream.of("X", "Y", "Z")
                .map(axis -> root.get("Base/Zone1/GridCoordinates/Coordinate" + axis + "/ data"))
                .map(node -> node.array().doubles())
                .toList();
        int nodes = MeshArrays.addPoints(mesh, axes, data);
        mesh.addBlock(
                Shape.TETRAHEDRON, MeshArrays.nodes(root.get(MESHIO_ELEMENTS).array(), nodes), 4);
        return mesh.build(FORMAT, nodes);
    }

    private static Input read(CgnsNode root, CellData data) {
        MeshBuilder mesh = new MeshBuilder(data);
        return mesh.build(FORMAT, readZones(root, mesh, data));
    }

    /** Tells the number of nodes. The zones' arrays are free again on return. */
    private static int readZones(CgnsNode root, MeshBuilder mesh, CellData data) {
        double[] stated = root.find(VERSION).map(node -> node.data().doubles()).orElse(new double[0]);
        int version = stated.length == 1 ? (int) Math.round(1000 * stated[0]) : RECENT;
        CgnsNode base = chooseBase(root, data);
        boolean volume = dimensionOf(base) == 3;
        Map<String, CgnsZone> zones = new TreeMap<>();
        int nodes = 0;
        for (CgnsNode node : base.labeled("Zone_t").stream()
                .sorted(Comparator.comparing(zone -> zone.name))
                .toList()) {
            CgnsZone zone = new CgnsZone(node, version, volume, mesh, nodes, data);
            zones.put(node.name, zone);
            nodes += zone.nodes;
        }
        new CgnsInterfaces(base.name, zones, mesh.joins()).read();
        if (!data.names().isEmpty()) {
            Map<String, DoubleArrayList> fields = new HashMap<>();
            zones.values().forEach(zone -> readFields(zone, fields, mesh.elements(), data));
        }
        return nodes;
    }

    /** The first of those with the highest dimension. */
    private static CgnsNode chooseBase(CgnsNode root, CellData data) {
        List<CgnsNode> bases = root.labeled("CGNSBase_t").stream()
                .filter(base -> !base.labeled("Zone_t").isEmpty())
                .sorted(Comparator.comparingInt(CgnsReader::dimensionOf).reversed())
                .toList();
        if (bases.isEmpty()) {
            throw data.error("the CGNS file has no base with a zone");
        }
        if (bases.size() > 1) {
            data.warn("of " + bases.size() + " bases, only " + TextInput.quoted(bases.get(0).name) + " is read");
        }
        return bases.get(0);
    }

    private static int dimensionOf(CgnsNode base) {
        int[] dimensions = base.data().ints();
        return dimensions.length == 0 ? 0 : dimensions[0];
    }

    /** Of several solutions with one field, the first counts. */
    private static void readFields(CgnsZone zone, Map<String, DoubleArrayList> fields, int elements, CellData data) {
        Set<String> seen = new HashSet<>();
        for (String label : List.of("FlowSolution_t", "DiscreteData_t")) {
            for (CgnsNode solution : zone.node.labeled(label)) {
                if (!solution.text("GridLocation_t", "Vertex").equals("CellCenter")) {
                    continue;
                }
                for (CgnsNode array : solution.labeled("DataArray_t")) {
                    if (data.wants(array.name) && seen.add(array.name)) {
                        DoubleArrayList field =
                                fields.computeIfAbsent(array.name, name -> data.startBlank(name, 1, elements));
                        zone.fill(field, solution, array);
                    }
                }
            }
        }
    }
}
