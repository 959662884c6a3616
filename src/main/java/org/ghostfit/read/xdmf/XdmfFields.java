package org.ghostfit.read.xdmf;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** The attributes of cells, in the mesh's own grids or in later ones. The first of a name counts. */
final class XdmfFields {
    private final XdmfTree tree;
    private final MeshBuilder mesh;
    private final CellData data;
    private final Map<String, DoubleArrayList> fields = new HashMap<>();

    XdmfFields(XdmfTree tree, MeshBuilder mesh, CellData data) {
        this.tree = tree;
        this.mesh = mesh;
        this.data = data;
    }

    /** Of a piece of the mesh, whose elements are these. */
    void readOwn(XmlElement grid, int first, int end) {
        wanted(grid).forEach((name, attribute) -> {
            double[] values = valuesOf(attribute, end - first);
            System.arraycopy(values, 0, field(name).elements(), first, values.length);
        });
    }

    /** A later grid has the mesh's topology or, as the tags of DOLFINx do, lists some of its cells in another order. */
    void readLater(XmlElement grid, XmlElement own, int nodes) {
        Map<String, XmlElement> wanted = wanted(grid);
        wanted.keySet().removeAll(fields.keySet());
        Optional<XmlElement> topology = wanted.isEmpty() ? Optional.empty() : tree.first(grid, "Topology");
        if (topology.isEmpty()) {
            return;
        }
        boolean same = itemOf(topology.get())
                .map(DataItem::key)
                .equals(tree.first(own, "Topology").flatMap(this::itemOf).map(DataItem::key));
        int[] elements = same ? Indices.identity(mesh.elements()) : match(topology.get(), nodes);
        // Tags of facets may have the name of those of cells.
        if (Arrays.stream(elements).allMatch(element -> element < 0)) {
            return;
        }
        wanted.forEach((name, attribute) -> {
            double[] values = valuesOf(attribute, elements.length);
            DoubleArrayList field = field(name);
            for (int i = 0; i < values.length; i++) {
                if (elements[i] >= 0) {
                    field.set(elements[i], values[i]);
                }
            }
        });
    }

    private Optional<DataItem> itemOf(XmlElement topology) {
        return tree.items(topology).stream().findFirst().map(item -> new DataItem(item, tree));
    }

    /** For each element of a topology, the mesh's with the same corners, or -1. */
    private int[] match(XmlElement topology, int nodes) {
        MeshBuilder listed = new MeshBuilder(data);
        new XdmfTopology(topology, listed, 0, nodes).read(itemOf(topology));
        tree.spend(mesh.elements(), topology);
        Long2IntOpenHashMap byCorners = new Long2IntOpenHashMap(mesh.elements());
        for (int element = 0; element < mesh.elements(); element++) {
            byCorners.put(hash(mesh.cornersOf(element)), element);
        }
        int[] elements = new int[listed.elements()];
        Arrays.setAll(elements, i -> byCorners.getOrDefault(hash(listed.cornersOf(i)), -1));
        return elements;
    }

    /** Of 64 bits, and the same in any order. */
    private static long hash(int[] corners) {
        long sum = 0;
        for (int node : corners) {
            sum += HashCommon.murmurHash3(node + 1L);
        }
        return sum;
    }

    private Map<String, XmlElement> wanted(XmlElement grid) {
        Map<String, XmlElement> wanted = new LinkedHashMap<>();
        for (XmlElement attribute : tree.children(grid, "Attribute")) {
            if (attribute.keyword("Center").equals("cell") && data.wants(attribute.attribute("Name"))) {
                wanted.putIfAbsent(attribute.attribute("Name"), attribute);
            }
        }
        return wanted;
    }

    private double[] valuesOf(XmlElement attribute, int count) {
        double[] values = itemOf(attribute).map(item -> item.doubles(true)).orElse(new double[0]);
        if (values.length != count) {
            throw attribute.error("the field " + TextInput.quoted(attribute.attribute("Name")) + " has " + values.length
                    + " values for " + count + " elements, but a weight is one number for each");
        }
        return values;
    }

    private DoubleArrayList field(String name) {
        return fields.computeIfAbsent(name, unused -> data.startBlank(name, 1, mesh.elements()));
    }
}
