package org.ghostfit.read.gmsh;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import org.ghostfit.model.Weights;
import org.ghostfit.read.common.CellSink;
import org.ghostfit.text.TextInput;

/** Reads the cells of Gmsh's MSH 2, 4.0 and 4.1, as text or binary, and keeps nothing. Tags may have 64 bits. */
public final class GmshStream {
    private final TextInput in;
    private final CellSink sink;
    private final boolean links;
    private final LongArrayList corners = new LongArrayList();
    private final LongArrayList none = new LongArrayList();

    /** By entity and dimension: the physical group seen first. */
    private final Long2LongOpenHashMap groupOfEntity = new Long2LongOpenHashMap();

    private GmshFormat format = new GmshFormat(0, false, false);
    private long leastTag = Long.MAX_VALUE;
    private long greatestTag = -1;
    private int dimension;

    /** The highest in which an entity has several groups, for each of which MSH 2 lists its elements again. */
    private int repeatedDimension = -1;

    /** @param links whether periodic faces must count, which they cannot here */
    public GmshStream(TextInput in, CellSink sink, boolean links) {
        this.in = in;
        this.sink = sink;
        this.links = links;
    }

    public void read() {
        while (in.more()) {
            String section = in.word("a section");
            if (!section.startsWith("$")) {
                throw in.error("expected a section such as $Nodes, but found " + TextInput.quoted(section));
            }
            in.nextLine();
            section(section.substring(1));
        }
        if (dimension == 0) {
            throw in.fileError("the file has no cells");
        }
        if (repeatedDimension == dimension) {
            throw in.fileError("cells of MSH 2 are in several physical groups, and --distribute cannot find the"
                    + " repeated ones; convert it with: gmsh FILE -save -format msh41 -o new.msh");
        }
    }

    private void section(String name) {
        String end = "$End" + name;
        String known = name.toLowerCase(Locale.ROOT);
        if (format.version() == 0 && !known.equals("meshformat") && !known.startsWith("comment")) {
            throw in.error("the file does not start with $MeshFormat; --distribute cannot read MSH 1");
        }
        switch (known) {
            case "meshformat" -> format = GmshFormat.read(in);
            case "nodes" -> nodes();
            case "elements" -> elements();
            case "parametricnodes" -> throw in.error("--distribute cannot read $ParametricNodes");
            default -> {
                if (links && known.equals("periodic")) {
                    throw in.error("--distribute cannot count the faces of $Periodic; --no-links leaves them out");
                }
                while (in.more() && !(in.peek() == '$' && in.startsWith(end))) {
                    in.nextLine();
                }
            }
        }
        String found = in.word(end);
        if (!found.equalsIgnoreCase(end)) {
            throw in.error("expected " + end + ", but found " + TextInput.quoted(found) + "; is a count wrong?");
        }
    }

    private void nodes() {
        if (format.version() < 40) {
            for (long left = textCount("the number of nodes"); left > 0; left--) {
                nodeTag();
                skipCoordinates(3);
            }
            return;
        }
        blocks("nodes", entityDimension -> {
            int parameters = in.checked(entityDimension, "a block's dimension", 0, 3);
            int coordinates = 3 + (integer("the parametric flag") == 0 ? 0 : parameters);
            long count = size("the nodes of a block");
            for (long node = 0; node < count; node++) {
                nodeTag();
                skipCoordinates(format.version() == 40 ? coordinates : 0);
            }
            skipCoordinates(format.version() == 40 ? 0 : count * coordinates);
            return count;
        });
    }

    private void nodeTag() {
        long tag = tag("a node tag");
        if (tag < 0 || tag > Weights.MOST_TOTAL) {
            throw in.error("the node tag " + tag + " is not between 0 and 2^60");
        }
        leastTag = Math.min(leastTag, tag);
        greatestTag = Math.max(greatestTag, tag);
    }

    private void skipCoordinates(long count) {
        for (long i = 0; i < count; i++) {
            if (format.binary()) {
                in.binaryDouble("a coordinate");
            } else {
                in.coordinate();
            }
        }
    }

    private void elements() {
        if (format.version() < 40) {
            for (long left = textCount("the number of elements"); left > 0; ) {
                left -= elementsOfVersion2(left);
            }
            return;
        }
        blocks("elements", entityDimension -> {
            GmshElement element = GmshElement.of(integer("an element type"), in);
            long count = size("the elements of a block");
            for (long i = 0; i < count; i++) {
                tag("an element tag");
                element(element);
            }
            return count;
        });
    }

    /** A line of text, or a binary block. Returns how many elements it read. */
    private int elementsOfVersion2(long most) {
        boolean binary = format.binary();
        long first = integer("an element");
        GmshElement element = GmshElement.of(binary ? first : integer("an element type"), in);
        int count = binary
                ? in.checked(integer("a count"), "the elements of a block", 1, (int) Math.min(most, Integer.MAX_VALUE))
                : 1;
        int labels = in.checked(integer("a count"), "the number of tags", 0, 1 << 20);
        for (int i = 0; i < count; i++) {
            if (binary) {
                integer("an element tag");
            }
            labels(labels, element.shape().dimension());
            element(element);
        }
        return count;
    }

    private void labels(int count, int ofDimension) {
        long group = count > 0 ? integer("a physical tag") : 0;
        long entity = 4 * (count > 1 ? integer("an entity tag") : 0) + ofDimension;
        for (int i = 2; i < count; i++) {
            integer("a partition tag");
        }
        if (groupOfEntity.getOrDefault(entity, group) != group) {
            repeatedDimension = Math.max(repeatedDimension, ofDimension);
        }
        groupOfEntity.putIfAbsent(entity, group);
    }

    private void element(GmshElement element) {
        corners.clear();
        for (int i = 0; i < element.nodes(); i++) {
            if (!format.binary()) {
                in.requireOnLine("the element's last node");
            }
            long node = tag("a node of an element");
            if (node < leastTag || node > greatestTag) {
                throw in.error("an element names node " + node + ", which the file does not list before it");
            }
            if (i < element.shape().corners()) {
                corners.add(node);
            }
        }
        if (element.shape().dimension() >= Math.max(1, dimension)) {
            dimension = element.shape().dimension();
            sink.add(CellSink.Kind.SHAPE, dimension, 1, 1, corners, none);
        }
        if (!format.binary()) {
            in.endLine("the element's nodes");
        }
    }

    /** A section of MSH 4. Each block is given its entity's dimension, and tells how much it held. */
    private void blocks(String what, LongUnaryOperator block) {
        long blocks = size("the number of blocks");
        long total = size("the number of " + what);
        if (format.version() == 41) {
            size("the least tag");
            size("the greatest tag");
        }
        long found = 0;
        for (long i = 0; i < blocks; i++) {
            long first = integer("a block's entity");
            long second = integer("a block's entity");
            found += block.applyAsLong(format.version() == 40 ? second : first);
        }
        if (found != total) {
            throw in.error("the section's header says " + total + " " + what + ", but its blocks hold " + found);
        }
    }

    private long textCount(String what) {
        long count = in.number(what);
        in.endLine(what);
        return count;
    }

    private long tag(String what) {
        return format.version() == 41 ? size(what) : integer(what);
    }

    private long size(String what) {
        return format.binary() && format.wideSizes() ? in.binaryLong(what) : integer(what);
    }

    private long integer(String what) {
        return format.binary() ? in.binaryInt(what) : in.number(what);
    }
}
