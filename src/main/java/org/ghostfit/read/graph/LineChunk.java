package org.ghostfit.read.graph;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;

/** The numbers on the lines that start in one range of a file. A thread fills its chunk again and again. */
final class LineChunk {
    /** The last line ends beyond the range, and seldom further than this. */
    private static final int OVERHANG = 1 << 10;

    /** Java reads through a native buffer as large as the request, which should stay in the cache. */
    private static final int LONGEST_READ = 1 << 16;

    private static final int LONGEST_CHUNK = 1 << 28;
    private static final int MOST_DIGITS = 9;

    /** Each less 1, as most are cells or nodes, which the file counts from 1. */
    int[] numbers = new int[0];

    /** By line: the numbers up to its end. */
    int[] lineEnd = new int[0];

    int lines;

    private byte[] bytes = new byte[0];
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
        if (bytes.length <= to) {
            bytes = Arrays.copyOf(bytes, to + 1);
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

    /** Returns where the next line starts, or 0 if this one is unusual. It is small, so that it is compiled early. */
    private int readLine(int from) {
        byte[] text = bytes;
        int size = count;
        int at = from;
        int next;
        do {
            int first = at;
            int value = 0;
            while ((char) ((next = text[at++]) - '0') <= 9) {
                value = value * 10 + next - '0';
            }
            if (at - first > MOST_DIGITS + 1) {
                return 0;
            }
            if (at - first > 1) {
                numbers[size++] = value - 1;
            }
        } while (next == ' ' || (next != '\n' && (next == '\t' || (next == '\r' && text[at] == '\n'))));
        count = size;
        lineEnd[lines++] = size;
        return next == '\n' ? at : 0;
    }
}
