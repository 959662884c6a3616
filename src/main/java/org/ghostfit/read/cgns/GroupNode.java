package org.ghostfit.read.cgns;

import java.util.List;
import org.ghostfit.read.container.Hdf5Node;
import org.ghostfit.read.container.StoredArray;

/** A CGNS node in HDF5: a group, whose members with a leading blank are its own parts and not its children. */
final class GroupNode extends CgnsNode {
    private static final String DATA = " data";
    private static final String LINK = " link";

    private final Hdf5Node group;

    GroupNode(String name, Hdf5Node group) {
        super(name, group.text("label"), group.file());
        this.group = group;
    }

    @Override
    StoredArray data() {
        return group.find(DATA).orElseThrow(() -> error("has no data")).array();
    }

    @Override
    List<CgnsNode> readChildren() {
        return group.names().stream()
                .filter(member -> !member.startsWith(" "))
                .map(this::child)
                .toList();
    }

    private CgnsNode child(String member) {
        Hdf5Node target = group.get(member);
        for (int links = 0; target.has(LINK); links++) {
            if (links == MOST_LINKS) {
                throw error("has a link that leads through over " + MOST_LINKS + " others");
            }
            target = target.get(LINK);
        }
        return new GroupNode(member, target);
    }
}
