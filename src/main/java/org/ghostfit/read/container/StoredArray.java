package org.ghostfit.read.container;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/**
 * An array in a file, which is read on request, piece by piece. Room is made for it only when its source has found all
 * of it in the file. Text is an array of bytes.
 *
 * @param dimensions the slowest first
 */
public record StoredArray(
        StoredFile file, String name, long[] dimensions, NumberType type, ByteOrder order, Source source) {
    private static final int PIECE = 1 << 16;
    private static final int MOST_VALUES = Integer.MAX_VALUE - 8;

    /** Where the values lie. */
    public interface Source {
        /** Checks that the file has the first so many bytes of the array, and only then hands them over, in any order. */
        void read(long bytes, Sink sink);
    }

    /** Takes a run of whole values, with its offset in the array's bytes. */
    public interface Sink {
        void take(long offset, ByteBuffer bytes);
    }

    private interface Converter<T> {
        void convert(ByteBuffer bytes, T into, int at, int count);
    }

    /** Values that follow each other through runs of the file, each given as its start and its length. */
    public static Source runs(StoredFile file, String name, long... runs) {
        String what = "the end of " + TextInput.quoted(name);
        return (bytes, sink) -> {
            long found = 0;
            for (int i = 0; i < runs.length && found < bytes; i += 2) {
                file.require(runs[i], Math.min(runs[i + 1], bytes - found), what);
                found += Math.min(runs[i + 1], bytes - found);
            }
            if (found < bytes) {
                throw file.error(TextInput.quoted(name) + " has less data than its dimensions say");
            }
            file.spend(bytes);
            ByteBuffer piece = ByteBuffer.allocate((int) Math.min(PIECE, bytes));
            long done = 0;
            for (int i = 0; done < bytes; i += 2) {
                long length = Math.min(runs[i + 1], bytes - done);
                for (long at = 0; at < length; at += PIECE) {
                    file.fill(piece.clear().limit((int) Math.min(PIECE, length - at)), runs[i] + at);
                    sink.take(done + at, piece.flip());
                }
                done += length;
            }
        };
    }

    /** Values that are in memory already. */
    static Source held(StoredFile file, String name, ByteBuffer values) {
        return (bytes, sink) -> {
            if (bytes > values.remaining()) {
                throw file.error(TextInput.quoted(name) + " has less data than its dimensions say");
            }
            file.spend(bytes);
            sink.take(0, values.slice().limit((int) bytes));
        };
    }

    /** The product, or the largest long if that is less or a factor is negative. */
    public static long product(long... factors) {
        long product = 1;
        for (long factor : factors) {
            boolean fits = factor >= 0 && Math.multiplyHigh(product, factor) == 0 && product * factor >= 0;
            product = fits ? product * factor : Long.MAX_VALUE;
        }
        return product;
    }

    public int size() {
        long size = product(dimensions);
        if (size > MOST_VALUES) {
            throw error("claims more than " + MOST_VALUES + " values");
        }
        return (int) size;
    }

    /** The length of the fastest dimension. */
    public int width() {
        return dimensions.length == 0 || size() == 0 ? 1 : (int) dimensions[dimensions.length - 1];
    }

    /** The values of the first index in the slowest dimension, such as the first time step; none if there is none. */
    public StoredArray firstRow() {
        long[] row = dimensions.clone();
        if (row.length > 0) {
            row[0] = Math.min(1, row[0]);
        }
        return new StoredArray(file, name, row, type, order, source);
    }

    public int[] ints() {
        return read(int[]::new, (bytes, into, at, count) -> {
            if (type == NumberType.INT32) {
                bytes.asIntBuffer().get(into, at, count);
            } else if (type == NumberType.INT64) {
                narrow(bytes, into, at, count);
            } else {
                for (int i = 0; i < count; i++) {
                    into[at + i] = whole(next(bytes));
                }
            }
        });
    }

    private void narrow(ByteBuffer bytes, int[] into, int at, int count) {
        long[] wide = new long[count];
        bytes.asLongBuffer().get(wide);
        for (int i = 0; i < count; i++) {
            into[at + i] = wide[i] == (int) wide[i] ? (int) wide[i] : whole((double) wide[i]);
        }
    }

    private int whole(double value) {
        if (value != (int) value) {
            throw error("holds " + value + " where a whole number below 2^31 belongs");
        }
        return (int) value;
    }

    public double[] doubles() {
        return read(double[]::new, (bytes, into, at, count) -> {
            if (type == NumberType.FLOAT64) {
                bytes.asDoubleBuffer().get(into, at, count);
            } else {
                for (int i = 0; i < count; i++) {
                    into[at + i] = next(bytes);
                }
            }
        });
    }

    /** As {@link #doubles}, but a float is the short decimal that it was made from. */
    public double[] weights() {
        double[] values = doubles();
        Arrays.setAll(values, i -> type.asWritten(values[i]));
        return values;
    }

    /** All characters, up to the first zero and without outer blanks. */
    public String text() {
        byte[] bytes = bytes();
        return text(bytes, 0, bytes.length);
    }

    /** A text for each row of characters. */
    public List<String> texts() {
        byte[] bytes = bytes();
        List<String> texts = new ArrayList<>();
        for (int at = 0; at < bytes.length; at += width()) {
            texts.add(text(bytes, at, width()));
        }
        return texts;
    }

    /** The text in a field of a structure, up to the first zero and without outer blanks. */
    public static String text(ByteBuffer structure, int at, int most) {
        byte[] bytes = new byte[most];
        structure.get(at, bytes);
        return text(bytes, 0, most);
    }

    private static String text(byte[] bytes, int from, int most) {
        int length = 0;
        while (length < most && bytes[from + length] != 0) {
            length++;
        }
        return new String(bytes, from, length, StandardCharsets.UTF_8).strip();
    }

    private byte[] bytes() {
        if (type.bytes() != 1) {
            throw error("holds numbers where text belongs");
        }
        return read(byte[]::new, (bytes, into, at, count) -> bytes.get(into, at, count));
    }

    private <T> T read(IntFunction<T> allocate, Converter<T> converter) {
        int size = size();
        if (size == 0) {
            return allocate.apply(0);
        }
        List<T> room = new ArrayList<>(1);
        source.read((long) size * type.bytes(), (offset, bytes) -> {
            if (room.isEmpty()) {
                room.add(allocate.apply(size));
            }
            converter.convert(
                    bytes.order(order), room.get(0), (int) (offset / type.bytes()), bytes.remaining() / type.bytes());
        });
        return room.get(0);
    }

    private double next(ByteBuffer bytes) {
        return switch (type) {
            case INT8 -> bytes.get();
            case UINT8 -> Byte.toUnsignedInt(bytes.get());
            case INT16 -> bytes.getShort();
            case UINT16 -> Short.toUnsignedInt(bytes.getShort());
            case INT32 -> bytes.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt());
            case INT64, UINT64 -> (double) bytes.getLong();
            case FLOAT32 -> bytes.getFloat();
            case FLOAT64 -> bytes.getDouble();
        };
    }

    /** The type of this kind and length, if there is one. */
    public static Optional<NumberType> typeOf(boolean floating, boolean signed, int bytes) {
        String name = (floating ? "FLOAT" : signed ? "INT" : "UINT") + (long) Byte.SIZE * bytes;
        return Arrays.stream(NumberType.values())
                .filter(type -> type.name().equals(name))
                .findFirst();
    }

    /** The cause is what follows the array's name in a sentence. */
    public GhostfitException error(String cause) {
        return file.error(TextInput.quoted(name) + " " + cause);
    }
}
