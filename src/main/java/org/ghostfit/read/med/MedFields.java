package org.ghostfit.read.med;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.base.Indices;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.container.Hdf5Node;
import org.ghostfit.read.container.MeshArrays;
import org.ghostfit.read.container.StoredArray;

/** The fields on the cells of a MED mesh, at their first step. A profile lists the elements that have a value. */
final class MedFields {
    private static final String NO_PROFILE = "MED_NO_PROFILE_INTERNAL";

    private final Hdf5Node root;
    private final String mesh;
    private final Map<String, int[]> blocks;
    private final int elements;
    private final CellData data;

    /** The values for one type of element. */
    private record Part(Hdf5Node values, String profile, int points, int[] block) {}

    /** @param blocks by the name of a type, its first element and their count */
    MedFields(Hdf5Node root, String mesh, Map<String, int[]> blocks, int elements, CellData data) {
        this.root = root;
        this.mesh = mesh;
        this.blocks = blocks;
        this.elements = elements;
        this.data = data;
    }

    void read() {
        root.find("CHA").ifPresent(all -> all.names().forEach(name -> read(name.strip(), all.get(name))));
    }

    private void read(String name, Hdf5Node field) {
        List<Part> parts = new ArrayList<>();
        Optional<Hdf5Node> step =
                MedReader.firstStep(field).filter(unused -> field.text("MAI").equals(mesh.strip()));
        blocks.forEach((type, block) -> {
            step.flatMap(group -> group.find("MAI." + type)).ifPresent(group -> {
                for (String profile : group.names()) {
                    Hdf5Node values = group.get(profile);
                    parts.add(new Part(values, profile, values.number("NGA", 1), block));
                }
            });
            // Version 2 has the type above the step, and the mesh below.
            field.find("MAI." + type)
                    .flatMap(MedReader::firstStep)
                    .flatMap(group -> group.find(mesh))
                    .ifPresent(
                            values -> parts.add(new Part(values, values.text("PFL"), values.number("NGA", 1), block)));
        });
        if (parts.isEmpty() || !data.wants(name)) {
            return;
        }
        int points = parts.stream().mapToInt(Part::points).max().orElseThrow();
        DoubleArrayList list = data.startBlank(name, (long) field.number("NCO", 1) * Math.max(1, points), elements);
        parts.forEach(part -> put(part, list));
    }

    private void put(Part part, DoubleArrayList list) {
        int[] chosen = part.profile().isEmpty() || part.profile().equals(NO_PROFILE)
                ? Indices.identity(part.block()[1])
                : MeshArrays.nodes(
                        root.get("PROFILS/" + part.profile() + "/PFL").array(), part.block()[1]);
        StoredArray stored = part.values().get("CO").array();
        if (stored.size() != chosen.length) {
            throw stored.error("has " + stored.size() + " values for " + chosen.length + " elements");
        }
        double[] values = stored.weights();
        for (int i = 0; i < values.length; i++) {
            list.set(part.block()[0] + chosen[i], values[i]);
        }
    }
}
