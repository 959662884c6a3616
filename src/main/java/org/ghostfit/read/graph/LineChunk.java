package org.ghostfit.read.graph;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The numbers on the lines that start in one range of a file. A thread fills its chunk again and again. */
final class LineChunk {
    /** The last line ends beyond the range, and seldom further than this. */
    private static final int OVERHANG = 1 << 10;

    /** Java reads through a native buffer as large as the request, which should stay in the cache. */
    private static final int LONGEST_READ = 1 << 16;

    private static final int LONGEST_CHUNK = 1 << 28;

    /** Each less 1, as most are cells or nodes, which the file counts from 1. */
    int[] numbers = new int[0];

    /** By line: the numbers up to its end. */
    int[] lineEnd = new int[0];

    int lines;

    private byte[] bytes = new byte[0];
    private ByteBuffer words = ByteBuffer.wrap(bytes);
    private int count;

    /** The numbers on the lines before this one. */
    int before(int line) {
        return line == 0 ? 0 : lineEnd[line - 1];
    }

    /**
     * Tells whether the lines hold only blanks and short whole numbers.
     *
     * @param from not the file's first byte, since the byte before it tells whether a line starts there
     */
    boolean read(RandomAccessFile file, long from, int length) throws IOException {
        lines = 0;
        count = 0;
        long left = file.length() - (from - 1);
        int loaded = load(file, from - 1, 0, (int) Math.min(left, length + OVERHANG));
        int at = lineAfter(0, length);
        if (at > length || at >= left) {
            return true;
        }
        int end = lineAfter(length, loaded);
        while (end > loaded && loaded < left) {
            if (loaded >= LONGEST_CHUNK) {
                return false;
            }
            int searched = loaded;
            loaded = load(file, from - 1, loaded, (int) Math.min(left, 2L * loaded));
            end = lineAfter(searched, loaded);
        }
        // The file's last line may lack its end.
        bytes[end - 1] = '\n';
        if (numbers.length < bytes.length / 2) {
            numbers = new int[bytes.length / 2];
        }
        if (lineEnd.length < length) {
            lineEnd = new int[length];
        }
        while (at > 0 && at < end) {
            at = readLine(at);
        }
        return at > 0;
    }

    private int load(RandomAccessFile file, long origin, int from, int to) throws IOException {
        // The parser looks a word beyond the last line's end.
        if (bytes.length <= to + Long.BYTES) {
            bytes = Arrays.copyOf(bytes, to + Long.BYTES + 1);
            words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }
        file.seek(origin + from);
        for (int at = from; at < to; at += LONGEST_READ) {
            file.readFully(bytes, at, Math.min(LONGEST_READ, to - at));
        }
        return to;
    }

    /** Where the next line starts; {@code to + 1} if no line ends before {@code to}. */
    private int lineAfter(int from, int to) {
        int at = from;
        while (at < to && bytes[at] != '\n') {
            at++;
        }
        return at + 1;
    }

    /**
     * Returns where the next line starts, or 0 if this one is unusual. It is small, so that it is compiled early, and
     * takes eight digits at once, so that no branch depends on a number's length.
     */
    private int readLine(int from) {
        byte[] text = bytes;
        int size = count;
        int at = from;
        int next;
        do {
            long digits = words.getLong(at) ^ 0x3030303030303030L;
            // The top bit is set in the first byte that is above 9.
            int length =
                    Long.numberOfTrailingZeros(((digits + 0x7676767676767676L) | digits) & 0x8080808080808080L) >> 3;
            at += length;
            next = text[at++];
            if (length > 0) {
                int value = valueOf(digits << (Long.SIZE - Byte.SIZE * length));
                if (next >= '0' && next <= '9') {
                    value = value * 10 + next - '0';
                    next = text[at++];
                }
                numbers[size++] = value - 1;
            }
        } while (next == ' ' || (next != '\n' && (next == '\t' || (next == '\r' && text[at] == '\n'))));
        count = size;
        lineEnd[lines++] = size;
        return next == '\n' ? at : 0;
    }

    /** Of eight digits, the first in the lowest byte. Neighboring lanes are joined into twos, fours and the whole. */
    private static int valueOf(long digits) {
        long twos = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
        long fours = (twos * 100 + (twos >>> 16)) & 0x0000FFFF0000FFFFL;
        return (int) (fours * 10_000 + (fours >>> 32));
    }
}
