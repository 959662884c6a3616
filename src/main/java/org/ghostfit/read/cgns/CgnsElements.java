package org.ghostfit.read.cgns;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ghostfit.mesh.NodeOrder;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.MeshBuilder;

/**
 * Adds the elements of an unstructured zone to the mesh, in the order of their numbers, and then finds them by those.
 * The polygons of a zone with polyhedra are faces, inner ones too, and so are no elements of the mesh.
 */
final class CgnsElements {
    private final CgnsNode zone;
    private final MeshBuilder mesh;
    private final int firstNode;
    private final int nodes;
    /** By first number, until their elements are added; then only those of faces. */
    private final TreeMap<Integer, CgnsSection> sections = new TreeMap<>();
    /** By first number: how many elements follow without a gap, and the mesh's number of the first. */
    private final TreeMap<Integer, int[]> runs = new TreeMap<>();
    /** For each face, the mesh's number of a polyhedron that has it. */
    private final Int2IntOpenHashMap owners = new Int2IntOpenHashMap();
    /** The mesh's elements of each dimension, counted from the zone's first. */
    private final BitSet[] byDimension = {new BitSet(), new BitSet(), new BitSet(), new BitSet()};

    private final int firstElement;
    private final boolean linked;

    /** @param volume whether the base says that its cells have three dimensions */
    CgnsElements(CgnsNode zone, int version, boolean volume, MeshBuilder mesh, int firstNode, int nodes) {
        this.zone = zone;
        this.mesh = mesh;
        this.firstNode = firstNode;
        this.nodes = nodes;
        firstElement = mesh.elements();
        linked = !zone.labeled("ZoneGridConnectivity_t").isEmpty();
        List<CgnsSection> all = zone.labeled("Elements_t").stream()
                .map(node -> new CgnsSection(node, version))
                .filter(section -> section.count > 0)
                .sorted(Comparator.comparingInt(section -> section.first))
                .toList();
        all.forEach(section -> sections.putIfAbsent(section.first, section));
        boolean byParents = volume
                && all.stream()
                        .anyMatch(section ->
                                section.hasPolygons() && parentsOf(section).isPresent())
                && all.stream().allMatch(section -> section.dimension(0) < 3);
        boolean polyhedral = byParents || all.stream().anyMatch(CgnsSection::hasPolyhedra);
        for (CgnsSection section : all) {
            if (!(polyhedral && section.hasPolygons())) {
                add(section);
            }
        }
        if (byParents) {
            addByParents(all);
        }
        sections.values().removeIf(section -> !(linked && polyhedral && section.hasPolygons()));
    }

    /** Elements in the rind belong to other zones. */
    private void add(CgnsSection section) {
        int[] rind = section.node.rind(1);
        int end = section.count - rind[1];
        int at = mesh.elements() - firstElement;
        runs.putIfAbsent(section.first + rind[0], new int[] {end - rind[0], mesh.elements()});
        Shape common = section.shape(0);
        if (common != null && common.dimension() == 3 && section.width() > 0 && end - rind[0] == section.count) {
            int[] all = renumber(section, section.values());
            mesh.addBlock(common, all, section.width());
            mesh.details().nodes(NodeOrder.CGNS, common, all, section.width());
            byDimension[3].set(at, at + section.count);
            return;
        }
        for (int element = rind[0]; element < end; element++) {
            Shape shape = section.shape(element);
            byDimension[section.dimension(element)].set(at++);
            if (section.hasPolyhedra()) {
                addPolyhedron(section.list(element));
            } else if (shape == null) {
                mesh.addPolygon(renumber(section, section.list(element)));
            } else if (shape.dimension() < 3 && section.list(element)[0] == 0) {
                // Some writers give a face of the boundary only by its parent, and zeros for its nodes.
                mesh.addUnsupported(shape.dimension(), () -> section.node.error("has elements without nodes"));
            } else {
                mesh.add(shape, renumber(section, section.list(element)));
                int[] all = section.allNodes(element);
                Arrays.setAll(all, i -> all[i] < 1 || all[i] > nodes ? -1 : all[i] + firstNode - 1);
                mesh.details().nodes(NodeOrder.CGNS, shape, all);
            }
        }
    }

    private int[] renumber(CgnsSection section, int[] list) {
        for (int i = 0; i < list.length; i++) {
            if (list[i] < 1 || list[i] > nodes) {
                throw section.node.error("uses node " + list[i] + ", but its zone has " + nodes);
            }
            list[i] += firstNode - 1;
        }
        return list;
    }

    /** A face with a negative number points into the cell. */
    private void addPolyhedron(int[] faces) {
        int[][] corners = new int[faces.length][];
        for (int i = 0; i < faces.length; i++) {
            corners[i] = face(Math.abs(faces[i]));
            if (corners[i].length == 0) {
                throw zone.error("has a polyhedron whose face " + faces[i] + " is no polygon of the zone");
            }
            zone.file.spend(corners[i].length);
            if (faces[i] < 0) {
                IntArrays.reverse(corners[i]);
            }
            if (linked) {
                owners.put(Math.abs(faces[i]), mesh.elements());
            }
        }
        mesh.addPolyhedron(corners);
    }

    /** None if there is no such face. */
    private int[] face(int number) {
        Map.Entry<Integer, CgnsSection> entry = sections.floorEntry(number);
        if (entry == null) {
            return new int[0];
        }
        CgnsSection section = entry.getValue();
        int index = number - section.first;
        return index < section.count && section.dimension(index) == 2
                ? renumber(section, section.list(index))
                : new int[0];
    }

    private static Optional<CgnsNode> parentsOf(CgnsSection section) {
        return section.node.find("ParentElements").or(() -> section.node.find("ParentData"));
    }

    /** Without a list of polyhedra, each face names the cells on its two sides: first all on the left. */
    private void addByParents(List<CgnsSection> all) {
        TreeMap<Integer, IntArrayList> facesOfCell = new TreeMap<>();
        for (CgnsSection section : all) {
            int[] parents = parentsOf(section).map(node -> node.data().ints()).orElse(new int[0]);
            if (parents.length < 2L * section.count) {
                if (section.hasPolygons()) {
                    throw section.node.error("does not name the two cells of each of its faces");
                }
                continue;
            }
            for (int i = 0; i < 2 * section.count; i++) {
                if (parents[i] > 0) {
                    facesOfCell
                            .computeIfAbsent(parents[i], unused -> new IntArrayList(6))
                            .add((section.first + i % section.count) * (i < section.count ? 1 : -1));
                }
            }
        }
        if (facesOfCell.isEmpty() || facesOfCell.lastKey() - facesOfCell.firstKey() + 1 != facesOfCell.size()) {
            throw zone.error("has faces whose ParentElements leave out some cells");
        }
        runs.putIfAbsent(facesOfCell.firstKey(), new int[] {facesOfCell.size(), mesh.elements()});
        for (IntArrayList faces : facesOfCell.values()) {
            byDimension[3].set(mesh.elements() - firstElement);
            addPolyhedron(faces.toIntArray());
        }
    }

    /** The mesh's numbers of the elements of the highest dimension. */
    int[] cells() {
        int dimension = 3;
        while (dimension > 0 && byDimension[dimension].isEmpty()) {
            dimension--;
        }
        BitSet chosen = byDimension[dimension];
        int[] cells = new int[chosen.cardinality()];
        for (int i = 0, element = -1; i < cells.length; i++) {
            element = chosen.nextSetBit(element + 1);
            cells[i] = firstElement + element;
        }
        return cells;
    }

    /** The mesh's number of an element, or -1. */
    int element(int number) {
        Map.Entry<Integer, int[]> run = runs.floorEntry(number);
        return run != null && number - run.getKey() < run.getValue()[0]
                ? run.getValue()[1] + number - run.getKey()
                : -1;
    }

    /** The same, but for a polyhedron's face it is that polyhedron. */
    int elementBehind(int number) {
        return owners.containsKey(number) ? owners.get(number) : element(number);
    }

    /** Of an element or a face that is there. */
    int[] corners(int number) {
        int[] corners = face(number);
        return corners.length > 0 ? corners : mesh.cornersOf(element(number));
    }
}
