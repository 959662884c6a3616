package org.ghostfit.read.cgns;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.read.container.StoredArray;
import org.ghostfit.read.container.StoredFile;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** A node of the tree that CGNS keeps in HDF5 or in ADF. A link has its own name, and all else of its target. */
abstract class CgnsNode {
    static final int MOST_LINKS = 16;

    final String name;
    final String label;
    final StoredFile file;
    private @Nullable List<CgnsNode> children;

    CgnsNode(String name, String label, StoredFile file) {
        this.name = name;
        this.label = label;
        this.file = file;
    }

    /** The values, with the first index of CGNS fastest. */
    abstract StoredArray data();

    abstract List<CgnsNode> readChildren();

    private List<CgnsNode> children() {
        if (children == null) {
            children = readChildren();
        }
        return children;
    }

    final List<CgnsNode> labeled(String wanted) {
        for (CgnsNode child : children()) {
            if (!child.label.equals(wanted) && Labels.isLost(wanted, child)) {
                throw child.error("has the label " + TextInput.quoted(child.label) + " instead of " + wanted
                        + "; is the file damaged?");
            }
        }
        return children().stream().filter(child -> child.label.equals(wanted)).toList();
    }

    final Optional<CgnsNode> find(String wanted) {
        return children().stream().filter(child -> child.name.equals(wanted)).findFirst();
    }

    final CgnsNode get(String wanted) {
        return find(wanted).orElseThrow(() -> error("has no " + wanted));
    }

    /** The text of the first child with a label. */
    final String text(String itsLabel, String otherwise) {
        return labeled(itsLabel).stream()
                .findFirst()
                .map(child -> child.data().text())
                .orElse(otherwise);
    }

    /** The values, of which there must be so many. */
    final int[] ints(int count) {
        StoredArray values = data();
        if (values.size() != count) {
            throw error("has " + values.size() + " values instead of " + count);
        }
        return values.ints();
    }

    /** How many layers this node's arrays have beyond the zone, before and after it along each of three axes. */
    final int[] rind(int axes) {
        int[] layers = find("Rind").map(rind -> rind.ints(2 * axes)).orElse(new int[0]);
        if (Arrays.stream(layers).anyMatch(count -> count < 0)) {
            throw error("has a negative Rind");
        }
        return Arrays.copyOf(layers, 6);
    }

    /** @param cause what follows the node's name in a sentence */
    final GhostfitException error(String cause) {
        return file.error("the CGNS node " + TextInput.quoted(name) + " " + cause);
    }
}
