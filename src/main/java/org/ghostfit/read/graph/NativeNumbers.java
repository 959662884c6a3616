package org.ghostfit.read.graph;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import org.ghostfit.base.GhostfitException;

/** Reads the arrays of a C program, whose integers have one of two widths, and never a byte beyond them. */
final class NativeNumbers {
    private final ReadableByteChannel in;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.nativeOrder());
    private int width = Long.BYTES;

    NativeNumbers(ReadableByteChannel in) {
        this.in = in;
    }

    void width(int bytes) {
        width = bytes;
    }

    private ByteBuffer fill(int bytes) throws IOException {
        buffer.clear().limit(bytes);
        while (buffer.hasRemaining()) {
            if (in.read(buffer) < 0) {
                throw new EOFException("the call was cut short");
            }
        }
        return buffer.flip();
    }

    /** Of 64 bits, whatever the width. */
    void longs(long[] values, int from, int to) throws IOException {
        fill((to - from) * Long.BYTES).asLongBuffer().get(values, from, to - from);
    }

    double real() throws IOException {
        return fill(Double.BYTES).getDouble();
    }

    long whole() throws IOException {
        fill(width);
        return next();
    }

    private long next() {
        return width == Integer.BYTES ? buffer.getInt() : buffer.getLong();
    }

    static int checked(long value, String what, int least, int most) {
        if (value < least || value > most) {
            throw GhostfitException.badInput(what + " is " + value + ", but must be from " + least + " to " + most);
        }
        return (int) value;
    }

    /** They are stored as counted from 0, and must then be below a bound. */
    void indices(int[] values, int first, int end, String what, int base, int bound) throws IOException {
        for (int from = first, size; from < end; from += size) {
            size = Math.min(end - from, buffer.capacity() / width);
            fill(size * width);
            if (width == Integer.BYTES) {
                buffer.asIntBuffer().get(values, from, size);
                if (rebase(values, from, from + size, base, bound)) {
                    continue;
                }
            }
            for (int i = from; i < from + size; i++) {
                values[i] = checked(next(), what, base, bound - 1 + base) - base;
            }
        }
    }

    /** Tells whether all are in range. */
    private static boolean rebase(int[] values, int from, int to, int base, int bound) {
        int signs = 0;
        for (int i = from; i < to; i++) {
            int value = values[i] - base;
            values[i] = value;
            signs |= value | (bound - 1 - value);
        }
        return signs >= 0;
    }

    /** The caller has the numbers of each row side by side. None may be negative. */
    void columns(long[][] columns, int first, int end, String what) throws IOException {
        for (int from = first, size; columns.length > 0 && from < end; from += size) {
            size = Math.min(end - from, buffer.capacity() / width / columns.length);
            fill(size * columns.length * width);
            if (!distribute(columns, from, from + size)) {
                throw GhostfitException.badInput("an entry of " + what + " is negative");
            }
        }
    }

    private boolean distribute(long[][] columns, int from, int to) {
        long signs = 0;
        for (int row = from; row < to; row++) {
            for (long[] column : columns) {
                column[row] = next();
                signs |= column[row];
            }
        }
        return signs >= 0;
    }
}
