package org.ghostfit.read.cgns;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.read.container.StoredArray;
import org.ghostfit.read.container.StoredFile;
import org.ghostfit.read.container.StoredFiles;

/**
 * The header of an ADF file, and the numbers of its structure. Counts are hexadecimal text. So are pointers and
 * dimensions in version A, whereas version B has them in binary.
 */
final class AdfFile {
    static final int POINTER = 12;

    private static final int HEADER = 186;
    private static final int VERSION = 25;
    private static final int FORMAT = 100;
    private static final int ROOT = 134;
    private static final int END = 146;
    private static final int BLOCK = 4096;

    final StoredFile file;
    final StoredFiles files;
    final ByteOrder order;
    final long root;
    private final boolean binary;

    AdfFile(StoredFile file, StoredFiles files) {
        this.file = file;
        this.files = files;
        ByteBuffer header = file.read(0, HEADER, "the end of its header");
        if (!text(header, 4, 12).equals("ADF Database")
                || !text(header, HEADER - 4, 4).equals("AdF5")) {
            throw damaged();
        }
        binary = header.get(VERSION) == 'B';
        order = switch (header.get(FORMAT)) {
            case 'B' -> ByteOrder.BIG_ENDIAN;
            case 'L' -> ByteOrder.LITTLE_ENDIAN;
            default ->
                throw file.error("the ADF file's numbers are not in IEEE form; `cgnsconvert -h IN OUT`, on the kind of"
                        + " machine that wrote it, converts it");
        };
        root = pointer(header.order(order), ROOT);
        file.require(0, pointer(header, END), "the end of its data");
    }

    /** A structure, which starts with a tag of its kind. */
    ByteBuffer read(long at, long length, String tag) {
        file.require(at, length, "a part that it points to");
        file.spend(length);
        ByteBuffer bytes = file.read(at, (int) Math.min(length, Integer.MAX_VALUE - 8), "a part that it points to");
        if (bytes.limit() != length || !text(bytes, 0, tag.length()).equalsIgnoreCase(tag)) {
            throw damaged();
        }
        return bytes.order(order);
    }

    /** A block and an offset in it. */
    long pointer(ByteBuffer bytes, int at) {
        long offset = binary ? bytes.getInt(at + Long.BYTES) : hexadecimal(bytes, at + Long.BYTES, 4);
        return dimension(bytes, at) * BLOCK + offset;
    }

    long dimension(ByteBuffer bytes, int at) {
        return binary ? bytes.getLong(at) : hexadecimal(bytes, at, Long.BYTES);
    }

    long hexadecimal(ByteBuffer bytes, int at, int digits) {
        long value = 0;
        for (int i = 0; i < digits; i++) {
            int digit = Character.digit(bytes.get(at + i), 16);
            if (digit < 0) {
                throw damaged();
            }
            value = 16 * value + digit;
        }
        return value;
    }

    static String text(ByteBuffer bytes, int at, int length) {
        return StoredArray.text(bytes, at, length);
    }

    GhostfitException damaged() {
        return file.error("the ADF structure is damaged");
    }
}
