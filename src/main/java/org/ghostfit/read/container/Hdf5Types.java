package org.ghostfit.read.container;

import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataTypeMessage;
import java.nio.ByteBuffer;

/**
 * The type of a dataset's values. A committed type is an object of its own, to which the dataset's header points; jhdf
 * takes that pointer for a type, so it is looked up here.
 */
final class Hdf5Types {
    private static final int FIRST_PREFIX = 16;
    private static final int SECOND_PREFIX = 6;

    // The flags of a header of version 2.
    private static final int LENGTH_BITS = 0x03;
    private static final int HAS_CREATION_ORDER = 0x04;
    private static final int HAS_ATTRIBUTE_LIMITS = 0x10;
    private static final int HAS_TIMES = 0x20;

    /** From version 3 on, a shared message may instead lie in a heap of the whole file. */
    private static final int IN_OBJECT = 2;

    private Hdf5Types() {}

    static DataType of(Hdf5Storage storage, ObjectHeader header) {
        DataTypeMessage message = header.getMessageOfType(DataTypeMessage.class);
        if (!message.isMessageShared()) {
            return message.getDataType();
        }
        ByteBuffer pointer = typeMessage(storage, header);
        int version = pointer.get();
        if (version < 2 || (pointer.get() != IN_OBJECT && version > 2)) {
            throw new UnsupportedHdfException("a datatype in the heap of shared messages");
        }
        long address = Utils.readBytesAsUnsignedLong(pointer, storage.getSizeOfOffsets());
        return ObjectHeader.readObjectHeader(storage, address)
                .getMessageOfType(DataTypeMessage.class)
                .getDataType();
    }

    /** The type is among a dataset's first messages, so no continuation of the header is followed. */
    private static ByteBuffer typeMessage(Hdf5Storage storage, ObjectHeader header) {
        boolean first = header.getVersion() == 1;
        ByteBuffer prefix = storage.map(header.getAddress(), FIRST_PREFIX);
        ByteBuffer messages;
        int afterLength;
        if (first) {
            messages = storage.map(header.getAddress() + FIRST_PREFIX, prefix.getInt(8));
            afterLength = 4;
        } else {
            int flags = prefix.get(SECOND_PREFIX - 1);
            long at = header.getAddress()
                    + SECOND_PREFIX
                    + ((flags & HAS_TIMES) == 0 ? 0 : 16)
                    + ((flags & HAS_ATTRIBUTE_LIMITS) == 0 ? 0 : 4);
            int lengthBytes = 1 << (flags & LENGTH_BITS);
            messages = storage.map(
                    at + lengthBytes, Utils.readBytesAsUnsignedLong(storage.map(at, lengthBytes), lengthBytes));
            afterLength = (flags & HAS_CREATION_ORDER) == 0 ? 1 : 3;
        }
        while (true) {
            int type = first ? messages.getShort() : messages.get();
            int length = Short.toUnsignedInt(messages.getShort());
            messages.position(messages.position() + afterLength);
            if (type == DataTypeMessage.MESSAGE_TYPE) {
                return messages;
            }
            messages.position(messages.position() + length);
        }
    }
}
