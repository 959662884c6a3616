package org.ghostfit.read.gmsh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.TextInput;

/** Reads Gmsh's MSH 1, 2, 4.0 and 4.1, as text or binary. Sections that play no role are skipped. */
public final class GmshReader {
    private final TextInput in;
    private final NodeTags tags = new NodeTags("node");
    private final MeshBuilder mesh;
    private final GmshElementData fields;
    private final GmshPeriodic periodic;
    private final GmshGroups groups = new GmshGroups(this);
    private final Consumer<String> warn;
    private final double[] place = new double[3];
    private final int[] nodes = new int[GmshElement.MOST_NODES];
    /** MSH 2 lists a cell once for each physical group of its entity. This maps entities to the group seen first. */
    private final Long2LongOpenHashMap groupOfEntity = new Long2LongOpenHashMap();

    private final long fileBytes;
    private boolean mayRepeat;
    /** Ten times that of the file, or 0 before it is known. All of MSH 2 is 20. */
    private int version;

    private boolean binary;
    private boolean wideSizes;

    public GmshReader(TextInput in, CellData data, Consumer<String> warn) {
        this.in = in;
        this.warn = warn;
        fileBytes = in.file().toFile().length();
        periodic = new GmshPeriodic(in);
        mesh = new MeshBuilder(in, data);
        fields = new GmshElementData(in, data, warn);
    }

    public Input read() {
        while (in.more()) {
            String section = in.word("a section");
            if (!section.startsWith("$")) {
                throw in.error("expected a section such as $Nodes, but found " + TextInput.quoted(section));
            }
            in.nextLine();
            section(section.substring(1));
        }
        if (mayRepeat) {
            mesh.dropRepeats();
        }
        fields.finish();
        periodic.addTo(mesh, tags);
        return mesh.build("gmsh", tags.count());
    }

    private void section(String name) {
        String end = "$End" + name;
        String known = name.toLowerCase(Locale.ROOT);
        if (version == 0 && known.matches("no[de]")) {
            version = 10;
        } else if (version == 0 && !known.equals("meshformat") && !known.startsWith("comment")) {
            throw in.error("the file starts with neither $MeshFormat nor $NOD");
        }
        switch (known) {
            case "meshformat" -> format();
            case "nod", "noe", "nodes", "parametricnodes" -> nodes(known.startsWith("parametric"));
            case "elm", "elements" -> elements();
            case "elementdata" -> {
                if (!fields.read(binary)) {
                    skipTo(end);
                }
            }
            case "entities", "partitionedentities" -> entities(known.startsWith("partitioned"), end);
            case "periodic" -> periodic.read(version, binary && version >= 40, version >= 40 ? this::size : in::number);
            default -> skipTo(end);
        }
        String found = in.word(end);
        if (!found.equalsIgnoreCase(end)) {
            throw in.error("expected " + end + ", but found " + TextInput.quoted(found) + "; is a count wrong?");
        }
    }

    /** The mesh can be split without its groups, so a section that is not understood is passed over. */
    private void entities(boolean partitioned, String end) {
        try {
            groups.read(partitioned, version == 40);
        } catch (GhostfitException e) {
            warn.accept(e.getMessage() + "; some physical groups are left out");
        }
        skipTo(end);
    }

    private void skipTo(String end) {
        while (in.more() && !(in.peek() == '$' && in.startsWith(end))) {
            in.nextLine();
        }
    }

    private void format() {
        GmshFormat format = GmshFormat.read(in);
        version = format.version();
        binary = format.binary();
        wideSizes = format.wideSizes();
    }

    private void nodes(boolean parametric) {
        if (version < 40) {
            for (int left = textCount("the number of nodes"); left > 0; left--) {
                tags.add(tag("a node tag"), in);
                point();
                if (parametric) {
                    int dimension = in.checked(integer("a dimension"), "a node's dimension", 0, 3);
                    integer("an entity tag");
                    skipParameters(dimension % 3);
                }
            }
            return;
        }
        blocks("nodes", () -> {
            int dimension = in.checked(entity().dimension(), "a block's dimension", 0, 3);
            int parameters = integer("the parametric flag") == 0 ? 0 : dimension;
            int count = count("the nodes of a block");
            if (version == 41) {
                nodeTags(count);
            }
            points(count, parameters);
            return count;
        });
    }

    private void nodeTags(int count) {
        for (int node = 0; node < count; node++) {
            tags.add(tag("a node tag"), in);
        }
    }

    private void points(int count, int parameters) {
        for (int node = 0; node < count; node++) {
            if (version == 40) {
                tags.add(tag("a node tag"), in);
            }
            point();
            skipParameters(parameters);
        }
    }

    private void elements() {
        if (version < 40) {
            elementsOfVersion2();
            return;
        }
        blocks("elements", () -> {
            long entity = entity().tag();
            GmshElement element = GmshElement.of(integer("an element type"), in);
            int count = count("the elements of a block");
            // A node takes two bytes at least.
            if (2L * count * element.nodes() <= fileBytes - in.position()) {
                mesh.expect(count, element.shape());
            }
            periodic.addElements(element.shape().dimension(), entity, mesh.elements(), count);
            int[] physical = groups.of(element.shape().dimension(), entity);
            mesh.details().label(physical.length > 0 ? physical[0] : 0);
            boolean mayBeSide = element.shape().dimension() < 3;
            for (int i = 0; i < count; i++) {
                fields.addElement(tag("an element tag"));
                element(element);
                for (int further = 1; mayBeSide && further < physical.length; further++) {
                    mesh.details().mark(Arrays.copyOf(nodes, element.shape().corners()), physical[further]);
                }
            }
            return count;
        });
    }

    private record Entity(long dimension, long tag) {}

    /** The start of a block, whose two numbers MSH 4.0 has the other way round. */
    private Entity entity() {
        long first = integer("a block's entity");
        long second = integer("a block's entity");
        return version == 40 ? new Entity(second, first) : new Entity(first, second);
    }

    /** A section of MSH 4: totals, then blocks, each of which tells how much it held. */
    private void blocks(String what, IntSupplier block) {
        int blocks = count("the number of blocks");
        int total = count("the number of " + what);
        if (version == 41) {
            size("the least tag");
            size("the greatest tag");
        }
        long found = 0;
        for (int i = 0; i < blocks; i++) {
            found += block.getAsInt();
        }
        if (found != total) {
            throw in.error("the section's header says " + total + " " + what + ", but its blocks hold " + found);
        }
    }

    private void elementsOfVersion2() {
        for (int left = textCount("the number of elements"); left > 0; ) {
            if (binary) {
                left -= binaryBlock(left);
            } else {
                textElement();
                left--;
            }
        }
    }

    /** Returns how many elements it read. */
    private int binaryBlock(int most) {
        GmshElement element = GmshElement.of(integer("an element type"), in);
        int count = in.checked(integer("a count"), "the elements of a block", 1, most);
        int labels = labelCount();
        for (int i = 0; i < count; i++) {
            fields.addElement(integer("an element tag"));
            labels(labels, element.shape());
            element(element);
        }
        return count;
    }

    private void textElement() {
        fields.addElement(integer("an element tag"));
        long type = integer("an element type");
        Optional<Shape> fill = GmshPolytopes.fillOf(type);
        if (fill.isPresent()) {
            labels(labelCount(), fill.get());
            IntArrayList listed = new IntArrayList();
            for (int left = count("the number of an element's nodes"); left > 0; left--) {
                in.requireOnLine("the element's last node");
                listed.add(tags.indexOf(tag("a node of an element"), in));
            }
            GmshPolytopes.add(fill.get(), listed, mesh, in);
            in.endLine("the element's nodes");
            return;
        }
        GmshElement element = GmshElement.of(type, in);
        labels(labelCount(), element.shape());
        if (version == 10) {
            in.numberOnLine("the number of the element's nodes", element.nodes(), element.nodes());
        }
        element(element);
    }

    private int labelCount() {
        return version == 10 ? 2 : in.checked(integer("a count"), "the number of tags", 0, 1 << 20);
    }

    private void labels(int count, Shape shape) {
        long group = count > 0 ? integer("a physical tag") : 0;
        long tag = count > 1 ? integer("an entity tag") : 0;
        mesh.details().label(Math.abs((int) group));
        long entity = 4 * tag + shape.dimension();
        periodic.addElements(shape.dimension(), tag, mesh.elements(), 1);
        for (int i = 2; i < count; i++) {
            integer("a partition tag");
        }
        mayRepeat |= groupOfEntity.getOrDefault(entity, group) != group;
        groupOfEntity.putIfAbsent(entity, group);
    }

    private void element(GmshElement element) {
        for (int i = 0; i < element.nodes(); i++) {
            long plain = binary ? -1 : in.blankAndDigits();
            if (!binary && plain < 0) {
                in.requireOnLine("the element's last node");
            }
            nodes[i] = tags.indexOf(plain < 0 ? tag("a node of an element") : plain, in);
        }
        if (!binary) {
            in.endLine("the element's nodes");
        }
        mesh.add(element.shape(), nodes);
        mesh.details().nodesInGmshOrder(element.shape(), element.order(), nodes, element.nodes());
    }

    /** With a call for each coordinate, the JIT would spend longer on three copies of the parser than reading takes. */
    private void point() {
        for (int axis = 0; axis < place.length; axis++) {
            place[axis] = coordinate();
        }
        mesh.addPoint(place[0], place[1], place[2]);
    }

    double coordinate() {
        return binary ? in.binaryDouble("a coordinate") : in.coordinate();
    }

    private void skipParameters(int count) {
        for (int i = 0; i < count; i++) {
            coordinate();
        }
    }

    /** MSH 2 gives its counts as text even in a binary file. */
    private int textCount(String what) {
        int count = in.number(what, 0, Input.MOST_CELLS);
        in.endLine(what);
        return count;
    }

    int count(String what) {
        return in.checked(size(what), what, 0, Input.MOST_CELLS);
    }

    private long tag(String what) {
        return version == 41 ? size(what) : integer(what);
    }

    private long size(String what) {
        return binary && wideSizes ? in.binaryLong(what) : integer(what);
    }

    long integer(String what) {
        return binary ? in.binaryInt(what) : in.number(what);
    }
}
