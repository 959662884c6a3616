package org.ghostfit.read.abaqus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.NodeOrder;
import org.ghostfit.mesh.Shape;
import org.ghostfit.mesh.link.Motion;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.ImpliedCells;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** The parts of a deck and their instances. The cells are those of each instance in turn, and then the deck's own. */
final class Assembly {
    /** One placing of a part. It may bring a mesh of its own instead. */
    static final class Instance {
        final AbaqusPart own = new AbaqusPart();
        private final String name;
        private final String part;
        private final double[] shift = new double[3];
        private Motion motion = Motion.NONE;
        private int lines;

        private Instance(String name, String part) {
            this.name = name;
            this.part = part;
        }

        /** Reads a data line: first a shift, and then two points of an axis and an angle. */
        void readPosition(TextInput in) {
            boolean turns = lines++ > 0 || in.wordsOnLine() > shift.length;
            double[] values = turns ? new double[7] : shift;
            for (int i = 0; i < values.length; i++) {
                values[i] = in.moreOnLine() && in.peek() != ',' ? in.coordinate() : 0;
                in.accept(',');
            }
            in.nextLine();
            motion = Motion.shift(shift);
            if (turns) {
                double[] axis = {values[3] - values[0], values[4] - values[1], values[5] - values[2]};
                motion = motion.thenTurn(values, axis, Math.toRadians(values[6]));
            }
        }
    }

    /** @param instance its name, or empty */
    private record Placed(String instance, AbaqusPart part, Motion motion) {}

    final AbaqusPart rest = new AbaqusPart();
    /** Whether elements may use nodes that no {@code *NODE} defines. Then no node has a known place. */
    boolean generatesNodes;

    private final CellData data;
    private final Map<String, AbaqusPart> parts = new LinkedHashMap<>();
    private final List<Instance> instances = new ArrayList<>();
    /** By instance: its nodes, and the mesh's number for the first of them. */
    private final Map<String, Map.Entry<AbaqusNodes, Integer>> nodesOfInstance = new HashMap<>();

    private int nodes;

    Assembly(CellData data) {
        this.data = data;
    }

    AbaqusPart newPart(String name) {
        AbaqusPart part = new AbaqusPart();
        AbaqusPart earlier = parts.put(name, part);
        if (earlier != null && earlier.isMeshed()) {
            throw data.error("the part " + TextInput.quoted(name) + " is defined twice");
        }
        return part;
    }

    Instance newInstance(String name, String part) {
        Instance instance = new Instance(name, part);
        instances.add(instance);
        return instance;
    }

    /**
     * Returns the number of nodes.
     *
     * @param types gives a block its type, which for some depends on the whole deck
     */
    int addTo(MeshBuilder mesh, long fileBytes, BiFunction<ElementBlock, AbaqusNodes, AbaqusElement> types) {
        List<Placed> placed = placed();
        Map<AbaqusPart, Long> sizes = new HashMap<>();
        ImpliedCells.check(
                placed.stream()
                        .mapToDouble(each -> (double) sizes.computeIfAbsent(
                                each.part(),
                                part -> Math.max(part.elements() + part.blocks.size(), part.nodes.count())))
                        .sum(),
                fileBytes,
                data);
        for (Placed each : placed) {
            AbaqusPart part = each.part();
            if (part.refusal.isPresent()) {
                throw part.refusal.get();
            }
            part.blocks.forEach(block -> add(block, types.apply(block, part.nodes), part.nodes, mesh));
            if (!generatesNodes) {
                part.nodes.addPointsTo(mesh, each.motion());
            }
            nodesOfInstance.putIfAbsent(each.instance(), Map.entry(part.nodes, nodes));
            nodes += part.nodes.count();
        }
        parts.clear();
        instances.clear();
        rest.blocks.clear();
        return nodes;
    }

    /** A deck of nothing but parts stands for them all, as they are. */
    private List<Placed> placed() {
        List<Placed> placed = new ArrayList<>();
        Map<String, AbaqusPart> unplaced = new LinkedHashMap<>(parts);
        for (Instance instance : instances) {
            AbaqusPart part = parts.get(instance.part);
            unplaced.remove(instance.part);
            if (part == null && !instance.own.isMeshed()) {
                throw data.error("the instance " + TextInput.quoted(instance.name) + " is of the part "
                        + TextInput.quoted(instance.part) + ", which the deck does not define");
            }
            if (part != null && (part.nodes.count() > 0 || part.isMeshed())) {
                placed.add(new Placed(instance.name, part, instance.motion));
            }
            placed.add(new Placed(instance.name, instance.own, instance.motion));
        }
        unplaced.values().removeIf(part -> !part.isMeshed());
        if (instances.isEmpty() && !rest.isMeshed()) {
            unplaced.values().forEach(part -> placed.add(new Placed("", part, Motion.NONE)));
        } else if (!unplaced.isEmpty()) {
            data.warn("parts that no instance places are left out, such as "
                    + TextInput.quoted(unplaced.keySet().iterator().next()));
        }
        placed.add(new Placed("", rest, Motion.NONE));
        return placed;
    }

    private void add(ElementBlock block, AbaqusElement element, AbaqusNodes own, MeshBuilder mesh) {
        int[] corners = new int[element.shape().corners()];
        for (int first = 0; first < block.nodes.size(); first += block.element().leading()) {
            for (int corner = 0; corner < corners.length; corner++) {
                int tag = block.nodes.getInt(first + element.placeOf(corner));
                corners[corner] = tag < 0 ? qualified(block.qualified.get(~tag)) : nodes + indexOf(tag, own);
            }
            mesh.add(element.shape(), corners);
            if (element.nodes() > corners.length) {
                addMidNodes(block, first / block.element().leading(), element, own, mesh);
            }
        }
    }

    /** The 27 nodes of a brick are not in VTK's order, and a block that leaves any out has no order at all. */
    private void addMidNodes(ElementBlock block, int index, AbaqusElement element, AbaqusNodes own, MeshBuilder mesh) {
        int corners = element.shape().corners();
        int each = element.nodes() - corners;
        if (element.leading() != block.element().leading()
                || element.nodes() == Shape.HEXAHEDRON.nodes(2)
                || block.midNodes.size() != (long) each * block.tags.size()) {
            mesh.details().passOverNodes(element.shape(), element.nodes());
            return;
        }
        int[] all = new int[element.nodes()];
        for (int i = 0; i < each; i++) {
            int found = own.find(block.midNodes.getInt(index * each + i));
            all[corners + i] = found < 0 ? -1 : nodes + found;
        }
        mesh.details().nodes(NodeOrder.VTK, element.shape(), all);
    }

    private int indexOf(int tag, AbaqusNodes own) {
        int index = generatesNodes ? own.indexOf(tag) : own.find(tag);
        if (index < 0) {
            throw undefined(String.valueOf(tag));
        }
        return index;
    }

    private int qualified(String name) {
        int dot = name.lastIndexOf('.');
        Map.Entry<AbaqusNodes, Integer> instance = nodesOfInstance.get(KeywordLine.squeezed(name.substring(0, dot)));
        int index = instance == null ? -1 : instance.getKey().find(Integer.parseInt(name.substring(dot + 1)));
        if (instance == null || index < 0) {
            throw undefined(TextInput.quoted(name));
        }
        return instance.getValue() + index;
    }

    private GhostfitException undefined(String node) {
        return data.error("an element uses node " + node + ", which no *NODE defines");
    }
}
