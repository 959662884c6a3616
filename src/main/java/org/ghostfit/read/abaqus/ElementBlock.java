package org.ghostfit.read.abaqus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostfit.mesh.Shape;
import org.ghostfit.text.TextInput;

/** The elements under one keyword {@code *ELEMENT}, each with its nodes up to the last corner. */
final class ElementBlock {
    /** An element of more nodes may go on in the next line without a comma. */
    private static final int SHORT = Shape.TETRAHEDRON.nodes(2);

    final String type;
    final IntArrayList tags = new IntArrayList();
    /** Tags; or the complement of a place in {@link #qualified}. */
    final IntArrayList nodes = new IntArrayList();
    /** Nodes of an instance, as in {@code Wheel-1.7}. */
    final List<String> qualified = new ArrayList<>();

    /** The tags of the nodes after those, as far as the elements list them; negative for a node of an instance. */
    final IntArrayList midNodes = new IntArrayList();

    private final AbaqusElement element;
    private boolean leftNodesOut;
    /** How many nodes each line has, if the first has too many and yet ends in a comma; or 0. */
    private int surplusLine;

    /** @param element for a type that may have two shapes, that with more corners */
    ElementBlock(String type, AbaqusElement element) {
        this.type = type;
        this.element = element;
    }

    AbaqusElement element() {
        return element;
    }

    void read(TextInput in) {
        int tag = in.number("an element number", Integer.MIN_VALUE, Integer.MAX_VALUE);
        tags.add(tag);
        int count = 0;
        for (; count < element.leading(); count++) {
            // A short element that lacks a node must not eat the next.
            if (!in.accept(',') && element.nodes() <= SHORT) {
                in.requireOnLine("the element's last node");
            }
            nodes.add(node(in));
        }
        for (; count < element.nodes(); count++) {
            boolean comma = in.accept(',');
            if (!in.moreOnLine() && !continues(in, comma, tag, element.nodes() - count)) {
                leftNodesOut = true;
                return;
            }
            if (in.peek() != ',') {
                midNodes.add(skipNode(in));
            }
        }
        skipFurtherNodes(in, tag);
    }

    /** Whether the next line has the rest of the mid nodes, rather than the next element or keyword. */
    private boolean continues(TextInput in, boolean comma, int tag, int missing) {
        if (!in.more()) {
            // The only short element is the last: more likely, the file was cut.
            return !leftNodesOut && tags.size() > 1;
        }
        int words = in.wordsOnLine();
        if (in.peek() == '*' || words > missing || (!comma && element.nodes() <= SHORT)) {
            return false;
        }
        return words == missing || words <= element.leading() || !in.startsWith((tag + 1L) + ",");
    }

    private int node(TextInput in) {
        String what = "a node of an element";
        long plain = in.more() ? in.digits() : -1;
        if (plain >= 0) {
            return in.checked(plain, what, 0, Integer.MAX_VALUE);
        }
        String word = in.word(what);
        if (word.matches(".+[.]\\d{1,9}")) {
            qualified.add(word);
            return ~(qualified.size() - 1);
        }
        if (!word.matches("[+]\\d{1,9}")) {
            throw in.error("expected " + what + ", a whole number, but found " + TextInput.quoted(word));
        }
        return Integer.parseInt(word);
    }

    private int skipNode(TextInput in) {
        int tag = node(in);
        if (tag < 0) {
            qualified.remove(qualified.size() - 1);
        }
        return tag;
    }

    private void skipFurtherNodes(TextInput in, int tag) {
        int count = element.nodes();
        while (in.accept(',')) {
            boolean goesOn = !in.moreOnLine() && !element.mayHave(count);
            if (goesOn && endsWithSurplus(in, tag, count)) {
                return;
            }
            if (goesOn || (in.moreOnLine() && in.peek() != ',')) {
                skipNode(in);
                count++;
            }
        }
        if (!element.mayHave(count)) {
            throw in.error("the element has " + count + " nodes, but its type has " + element.nodes());
        }
        in.endLine("the element's nodes");
    }

    /** CalculiX ignores surplus nodes, so a deck is made first-order by changing its type and deleting the second lines. */
    private boolean endsWithSurplus(TextInput in, int tag, int count) {
        if (tags.size() == 1 && in.more() && in.wordsOnLine() == count + 1 && in.startsWith((tag + 1L) + ",")) {
            surplusLine = count;
        }
        return count == surplusLine;
    }

    /** Adds a copy of an element of a block of the same type, with all its nodes' tags raised. */
    void addCopy(int[] master, long tag, long nodeStep, TextInput in) {
        tags.add(in.checked(tag, "a generated element's number", 0, Integer.MAX_VALUE));
        for (int node : master) {
            nodes.add(in.checked(node < 0 ? -1 : node + nodeStep, "a generated element's node", 0, Integer.MAX_VALUE));
        }
    }

    int[] nodesOf(int index) {
        return Arrays.copyOfRange(nodes.elements(), index * element.leading(), (index + 1) * element.leading());
    }
}
