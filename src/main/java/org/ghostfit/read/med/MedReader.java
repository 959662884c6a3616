package org.ghostfit.read.med;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ghostfit.base.Indices;
import org.ghostfit.base.Rows;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.ImpliedCells;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.container.Hdf5Node;
import org.ghostfit.read.container.Lattice;
import org.ghostfit.read.container.MeshArrays;
import org.ghostfit.read.container.StoredArray;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/**
 * Reads one mesh of a MED file, at its first step. Elements count type after type; their optional numbers only label
 * them. Every table is stored by columns.
 */
public final class MedReader {
    private static final String MESHES = "ENS_MAA";
    private static final int STRUCTURED = 1;
    private static final int POLAR = 1;
    private static final int CURVILINEAR = 2;

    private final Hdf5Node root;
    private final CellData data;
    private final MeshBuilder mesh;
    /** By the name of a type, its first element and their count. */
    private final Map<String, int[]> blocks = new LinkedHashMap<>();

    private int nodes;

    public MedReader(Hdf5Node root, CellData data) {
        this.root = root;
        this.data = data;
        mesh = new MeshBuilder(data);
    }

    public static boolean isIn(Hdf5Node root) {
        return root.has(MESHES) || root.has("INFOS_GENERALES");
    }

    public Input read() {
        String name = chooseMesh();
        Hdf5Node group = root.get(MESHES).get(name);
        // Steps came with version 3.
        Hdf5Node step = group.has("NOE") ? group : firstStep(group).orElse(group);
        int space = group.number("ESP", group.number("DIM", 0));
        if (group.number("TYP", 0) == STRUCTURED) {
            readGrid(step.get("NOE"), group.number("GTY", 0), group.number("DIM", space), space);
        } else {
            nodes = MeshArrays.addPoints(
                    mesh, MeshArrays.columns(step.get("NOE/COO").array(), space), data);
            readElements(step);
        }
        root.find("EQS/" + name).or(() -> group.find("EQS")).ifPresent(this::readEquivalences);
        if (!data.names().isEmpty()) {
            new MedFields(root, name, blocks, mesh.elements(), data).read();
        }
        return mesh.build("med", nodes);
    }

    /** The first by name of those with the highest dimension. */
    private String chooseMesh() {
        Hdf5Node meshes = root.find(MESHES).orElseThrow(() -> data.error("the MED file has no mesh"));
        List<String> names = meshes.names().stream().sorted().toList();
        String chosen = names.stream()
                .max(Comparator.comparingInt(name -> meshes.get(name).number("DIM", 0)))
                .orElseThrow(() -> data.error("the MED file has no mesh"));
        if (names.size() > 1) {
            data.warn("of " + names.size() + " meshes, only " + TextInput.quoted(chosen) + " is read");
        }
        return chosen;
    }

    /** A step is named by two numbers of equal width, and a minus sign sorts before the digits. */
    static Optional<Hdf5Node> firstStep(Hdf5Node group) {
        return group.names().stream()
                .filter(name -> name.matches("[-\\d ]+"))
                .min(Comparator.naturalOrder())
                .map(group::get);
    }

    private void readGrid(Hdf5Node points, int kind, int dimension, int space) {
        List<double[]> ticks = Stream.of("IN1", "IN2", "IN3")
                .limit(Math.max(0, dimension))
                .map(axis -> points.get(axis).array().doubles())
                .toList();
        // A curvilinear grid has the number of nodes along each axis in place of their coordinates.
        Lattice lattice = Lattice.of(
                ticks.stream()
                        .mapToInt(axis -> kind == CURVILINEAR && axis.length == 1 ? (int) axis[0] : axis.length)
                        .toArray(),
                data);
        ImpliedCells.check(lattice.nodes(), root.file().size(), data);
        List<double[]> axes =
                kind == CURVILINEAR ? MeshArrays.columns(points.get("COO").array(), space) : lattice.spread(ticks);
        if (kind == POLAR && axes.size() > 1) {
            MeshArrays.fromPolar(axes.get(0), axes.get(1));
        }
        nodes = MeshArrays.addPoints(mesh, axes, data);
        if (nodes != lattice.nodes()) {
            throw data.error("the grid has " + lattice.nodes() + " nodes, but there are coordinates for " + nodes);
        }
        lattice.addCells(mesh, 0);
        blocks.put(List.of("SE2", "QU4", "HE8").get(ticks.size() - 1), new int[] {0, mesh.elements()});
    }

    private void readElements(Hdf5Node step) {
        Hdf5Node cells = step.find("MAI").orElseThrow(() -> data.error("the MED mesh has no elements"));
        Set<String> unknown = new TreeSet<>(cells.names());
        for (MedElement type : MedElement.values()) {
            if (unknown.remove(type.name())) {
                int first = mesh.elements();
                readBlock(type, cells.get(type.name()));
                blocks.put(type.name(), new int[] {first, mesh.elements() - first});
                MeshArrays.requireRoom(mesh.elements(), "elements", data);
            }
        }
        // Balls and particles are structural elements, which have no corners.
        unknown.removeIf(type -> type.startsWith("MED_"));
        if (!unknown.isEmpty()) {
            throw data.error("the MED element type "
                    + TextInput.quoted(unknown.iterator().next()) + " is not supported");
        }
    }

    private void readBlock(MedElement type, Hdf5Node block) {
        if (!block.has("NOD") && block.has("DES")) {
            throw data.error("MED's descending connectivity is not supported; save the mesh with nodal connectivity");
        }
        StoredArray lists = block.get("NOD").array();
        int[] values = MeshArrays.nodes(lists, nodes);
        if (type == MedElement.POE) {
            readPolyhedra(block, MeshArrays.byOffsets(block.get("INN").array(), 1, values));
        } else if (type.nodes == 0) {
            Rows polygons = MeshArrays.byOffsets(block.get("INN").array(), 1, values);
            for (int i = 0; i < polygons.count(); i++) {
                mesh.addPolygon(Arrays.copyOf(polygons.row(i), polygons.size(i) / (type == MedElement.POG ? 1 : 2)));
            }
        } else if (values.length % type.nodes != 0) {
            throw lists.error("does not hold elements of " + type.nodes + " nodes");
        } else {
            addColumns(type.shape, values, values.length / type.nodes);
            if (type.shape != null) {
                mesh.details().passOverNodes(type.shape, type.nodes);
            }
        }
    }

    private void addColumns(@Nullable Shape shape, int[] values, int count) {
        int[] columns = shape == null ? Indices.identity(MedElement.O12.nodes) : MedElement.corners(shape);
        int[] corners = new int[columns.length];
        for (int element = 0; element < count; element++) {
            for (int i = 0; i < corners.length; i++) {
                corners[i] = values[columns[i] * count + element];
            }
            if (shape == null) {
                addHexagonalPrism(corners);
            } else {
                mesh.add(shape, corners);
            }
        }
    }

    private void addHexagonalPrism(int[] corners) {
        int[][] faces = new int[8][];
        for (int i = 0; i < 6; i++) {
            faces[i] = new int[] {corners[i], corners[i + 6], corners[(i + 1) % 6 + 6], corners[(i + 1) % 6]};
        }
        faces[6] = Arrays.copyOf(corners, 6);
        faces[7] = IntArrays.reverse(Arrays.copyOfRange(corners, 6, 12));
        mesh.addPolyhedron(faces);
    }

    private void readPolyhedra(Hdf5Node block, Rows faces) {
        Rows cells = MeshArrays.byOffsets(block.get("IFN").array(), 1, Indices.identity(faces.count()));
        for (int cell = 0; cell < cells.count(); cell++) {
            mesh.addPolyhedron(
                    Arrays.stream(cells.row(cell)).mapToObj(faces::row).toArray(int[][]::new));
        }
    }

    /** MED states a periodic boundary as pairs of equivalent nodes, or of elements of one type. */
    private void readEquivalences(Hdf5Node all) {
        for (String name : all.names()) {
            Hdf5Node step = firstStep(all.get(name)).orElseGet(() -> all.get(name));
            for (String kind : step.names()) {
                int[] block = kind.startsWith("MAI.") ? blocks.get(kind.substring(4)) : null;
                if (block == null && !kind.equals("NOE")) {
                    mesh.joins().warnOfPeriodic();
                    continue;
                }
                int[] pairs = MeshArrays.nodes(step.get(kind + "/COR").array(), block == null ? nodes : block[1]);
                for (int i = 0; i + 1 < pairs.length; i += 2) {
                    if (block == null) {
                        mesh.joins().pairNodes(pairs[i], pairs[i + 1]);
                    } else {
                        mesh.joins().link(block[0] + pairs[i], block[0] + pairs[i + 1]);
                    }
                }
            }
        }
    }
}
