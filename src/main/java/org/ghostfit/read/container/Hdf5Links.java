package org.ghostfit.read.container;

import io.jhdf.Constants;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lists the members of an HDF5 group without reading them, so that one that is not needed does no harm. */
final class Hdf5Links {
    private static final int SOFT_ENTRY = 2;
    private static final int NAME_HASH = 4;
    private static final int NODE_HEADER = 8;
    /** After its name and address, an entry has its kind, four spare bytes, and sixteen that depend on the kind. */
    private static final int ENTRY_REST = 24;

    /**
     * Where a member is: at an address, or else at a path.
     *
     * @param file empty for the group's own
     */
    record Target(long address, String file, String path) {}

    private Hdf5Links() {}

    /** In the order of their creation if the group keeps that, and otherwise by name. A dataset has none. */
    static Map<String, Target> of(Hdf5Storage storage, ObjectHeader header) {
        if (header.hasMessageOfType(SymbolTableMessage.class)) {
            return ofTable(storage, header.getMessageOfType(SymbolTableMessage.class));
        }
        List<LinkMessage> links = new ArrayList<>(header.getMessagesOfType(LinkMessage.class));
        for (LinkInfoMessage info : header.getMessagesOfType(LinkInfoMessage.class)) {
            if (info.getBTreeNameIndexAddress() != Constants.UNDEFINED_ADDRESS) {
                Hdf5Heap.objects(storage, info.getFractalHeapAddress(), info.getBTreeNameIndexAddress(), NAME_HASH)
                        .forEach(link -> links.add(LinkMessage.fromBuffer(link, storage.getSuperblock())));
            }
        }
        links.sort(Comparator.comparingLong(LinkMessage::getCreationOrder).thenComparing(LinkMessage::getLinkName));
        Map<String, Target> targets = new LinkedHashMap<>();
        for (LinkMessage link : links) {
            targets.put(
                    link.getLinkName(),
                    switch (link.getLinkType()) {
                        case HARD -> new Target(link.getHardLinkAddress(), "", "");
                        case SOFT -> new Target(-1, "", link.getSoftLink());
                        case EXTERNAL -> new Target(-1, link.getExternalFile(), link.getExternalPath());
                    });
        }
        return targets;
    }

    /** jhdf misreads the entries where lengths are shorter than addresses, as in some files of MED 2. */
    private static Map<String, Target> ofTable(Hdf5Storage storage, SymbolTableMessage table) {
        ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
        int length = storage.getSizeOfLengths() + storage.getSizeOfOffsets() + ENTRY_REST;
        Map<String, Target> targets = new TreeMap<>();
        for (long node :
                BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
            ByteBuffer start = storage.readBufferFromAddress(node, NODE_HEADER);
            if (!StoredArray.text(start, 0, 4).equals("SNOD")) {
                throw storage.file.error("the HDF5 structure is damaged: a group's table is missing");
            }
            for (int i = 0; i < Short.toUnsignedInt(start.getShort(NODE_HEADER - 2)); i++) {
                ByteBuffer entry = storage.readBufferFromAddress(node + NODE_HEADER + (long) i * length, length);
                String name = Utils.readUntilNull(
                        names.position(Utils.readBytesAsUnsignedInt(entry, storage.getSizeOfLengths())));
                long address = Utils.readBytesAsUnsignedLong(entry, storage.getSizeOfOffsets());
                String path =
                        (int) entry.getLong() == SOFT_ENTRY ? Utils.readUntilNull(names.position(entry.getInt())) : "";
                storage.file.spend((long) name.length() + path.length());
                targets.put(name, new Target(address, "", path));
            }
        }
        return targets;
    }
}
