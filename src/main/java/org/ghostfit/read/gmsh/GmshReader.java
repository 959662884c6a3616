package org.ghostfit.read.gmsh;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.TextInput;

/** Reads Gmsh's MSH 2.2 and 4.1, as text or binary. Sections that play no role are skipped. */
public final class GmshReader {
    private final TextInput in;
    private final NodeTags tags = new NodeTags("node");
    private final MeshBuilder mesh;
    private final GmshElementData fields;
    private final GmshPeriodic periodic;
    private final int[] nodes = new int[GmshElement.MOST_NODES];
    /** MSH 2 lists a cell once for each physical group of its entity. This maps entities to the group seen first. */
    private final Long2LongOpenHashMap groupOfEntity = new Long2LongOpenHashMap();

    private boolean mayRepeat;
    private int version;
    private boolean binary;
    private boolean wideSizes;

    public GmshReader(TextInput in, CellData data, Consumer<String> warn) {
        this.in = in;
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
        if (version == 0 && !known.equals("meshformat") && !known.startsWith("comment")) {
            throw in.error("the file does not start with $MeshFormat; MSH 1 is not supported, save it as MSH 4.1");
        }
        switch (known) {
            case "meshformat" -> format();
            case "nodes", "parametricnodes" -> nodes(known.startsWith("parametric"));
            case "elements" -> elements();
            case "elementdata" -> {
                if (!fields.read(binary)) {
                    skipTo(end);
                }
            }
            case "periodic" -> periodic.read(version, binary && version == 4, version == 4 ? this::size : in::number);
            default -> skipTo(end);
        }
        String found = in.word(end);
        if (!found.equalsIgnoreCase(end)) {
            throw in.error("expected " + end + ", but found " + TextInput.quoted(found) + "; is a count wrong?");
        }
    }

    private void skipTo(String end) {
        while (in.more() && !(in.peek() == '$' && in.startsWith(end))) {
            in.nextLine();
        }
    }

    private void format() {
        String number = in.word("the MSH version");
        version = number.matches("2([.][0-2])?") ? 2 : number.equals("4.1") ? 4 : 0;
        if (version == 0) {
            throw in.error("MSH version " + TextInput.quoted(number) + " is not supported; save it as 4.1 or 2.2");
        }
        binary = in.number("the file type", 0, 1) == 1;
        wideSizes = in.number("the data size", 4, 16) == Long.BYTES && version == 4;
        in.nextLine();
        if (binary) {
            int one = in.binaryInt("the byte order");
            if (one != 1 && Integer.reverseBytes(one) != 1) {
                throw in.error("the binary data is damaged; was the file copied as text?");
            }
            in.order(one == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
    }

    private void nodes(boolean parametric) {
        if (version == 2) {
            for (int left = textCount("the number of nodes"); left > 0; left--) {
                tags.add(size("a node tag"), in);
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
            int dimension = in.checked(integer("a dimension"), "a block's dimension", 0, 3);
            integer("an entity tag");
            int parameters = integer("the parametric flag") == 0 ? 0 : dimension;
            int count = count("the nodes of a block");
            for (int node = 0; node < count; node++) {
                tags.add(size("a node tag"), in);
            }
            for (int node = 0; node < count; node++) {
                point();
                skipParameters(parameters);
            }
            return count;
        });
    }

    private void elements() {
        if (version == 2) {
            elementsOfVersion2();
            return;
        }
        blocks("elements", () -> {
            integer("a dimension");
            long entity = integer("an entity tag");
            GmshElement element = GmshElement.of(integer("an element type"), in);
            int count = count("the elements of a block");
            periodic.addElements(element.shape().dimension(), entity, mesh.elements(), count);
            for (int i = 0; i < count; i++) {
                fields.addElement(size("an element tag"));
                element(element);
            }
            return count;
        });
    }

    /** A section of MSH 4: totals, then blocks, each of which tells how much it held. */
    private void blocks(String what, IntSupplier block) {
        int blocks = count("the number of blocks");
        int total = count("the number of " + what);
        size("the least tag");
        size("the greatest tag");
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
            if (!binary) {
                fields.addElement(integer("an element tag"));
            }
            GmshElement element = GmshElement.of(integer("an element type"), in);
            int count = binary ? in.checked(integer("a count"), "the elements of a block", 1, left) : 1;
            int labels = in.checked(integer("a count"), "the number of tags", 0, 1 << 20);
            for (int i = 0; i < count; i++) {
                if (binary) {
                    fields.addElement(integer("an element tag"));
                }
                labels(labels, element);
                element(element);
            }
            left -= count;
        }
    }

    private void labels(int count, GmshElement element) {
        long group = count > 0 ? integer("a physical tag") : 0;
        long tag = count > 1 ? integer("an entity tag") : 0;
        long entity = 4 * tag + element.shape().dimension();
        periodic.addElements(element.shape().dimension(), tag, mesh.elements(), 1);
        for (int i = 2; i < count; i++) {
            integer("a partition tag");
        }
        mayRepeat |= groupOfEntity.getOrDefault(entity, group) != group;
        groupOfEntity.putIfAbsent(entity, group);
    }

    private void element(GmshElement element) {
        for (int i = 0; i < element.nodes(); i++) {
            if (!binary) {
                in.requireOnLine("the element's last node");
            }
            nodes[i] = tags.indexOf(size("a node of an element"), in);
        }
        if (!binary) {
            in.endLine("the element's nodes");
        }
        mesh.add(element.shape(), nodes);
    }

    private void point() {
        mesh.addPoint(coordinate(), coordinate(), coordinate());
    }

    private double coordinate() {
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

    private int count(String what) {
        return in.checked(size(what), what, 0, Input.MOST_CELLS);
    }

    private long size(String what) {
        return binary && wideSizes ? in.binaryLong(what) : integer(what);
    }

    private long integer(String what) {
        return binary ? in.binaryInt(what) : in.number(what);
    }
}
