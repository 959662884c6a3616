package org.ghostfit.read.graph;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostfit.base.ExactMath;
import org.ghostfit.base.Rows;
import org.ghostfit.base.ThreadPool;
import org.ghostfit.model.WeightColumn;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/**
 * Reads the lines after a METIS header on several threads, if they hold nothing but short whole numbers. It finds no
 * fault but gives up, and leaves the careful reader to take what is unusual and to word what is wrong.
 *
 * <p>A thread parses a chunk, waits until the chunks before it have claimed their places in the result, claims its
 * own, and copies. So the file is read once, and only one chunk for each thread is held beside the result.
 */
final class ChunkedRows {
    private static final int CHUNK = 1 << 18;

    /**
     * What the lines hold.
     *
     * @param leading the numbers that start each line, before its list
     * @param weighted whether a weight follows each entry of a list
     */
    record Form(int rows, int leading, boolean weighted) {}

    private final Form form;
    private final long[][] columns;
    private final int[] start;
    private final int[] entries;
    private final long[] weights;

    private int chunksPlaced;
    private int rowsPlaced;
    private long entriesPlaced;
    private volatile boolean failed;

    private ChunkedRows(Form form, int size) {
        this.form = form;
        columns = new long[form.leading()][form.rows()];
        start = new int[form.rows() + 1];
        entries = new int[size];
        weights = new long[form.weighted() ? size : 0];
    }

    /**
     * Reads from the cursor to the file's end, and consumes nothing.
     *
     * @param expected the entries of all lists; a wrong guess costs a second reading
     */
    static Optional<ChunkedRows> read(TextInput in, Form form, long expected, ThreadPool threads) {
        return read(in, form, expected, threads, CHUNK);
    }

    static Optional<ChunkedRows> read(TextInput in, Form form, long expected, ThreadPool threads, int chunk) {
        if (!Files.isRegularFile(in.file())) {
            return Optional.empty();
        }
        try (RandomAccessFile file = new RandomAccessFile(in.file().toFile(), "r")) {
            // Any other start is that of gzip, UTF-16 or a byte order mark, whose offsets are not the cursor's.
            short first = file.readShort();
            boolean plain = isText((byte) (first >> Byte.SIZE)) && isText((byte) first);
            // The header is believed only as far as the file is long enough to bear it out.
            long most = Math.min(2L * Input.MOST_EDGES, file.length() / 2);
            if (!plain || form.rows() > file.length() || (long) form.rows() * form.leading() > most) {
                return Optional.empty();
            }
            ChunkedRows rows = new ChunkedRows(form, expected > most ? 0 : (int) expected);
            boolean read = rows.fill(file, in.position(), chunk, threads, in.file());
            if (read && rows.entriesPlaced != rows.entries.length && rows.entriesPlaced <= most) {
                rows = new ChunkedRows(form, (int) rows.entriesPlaced);
                read = rows.fill(file, in.position(), chunk, threads, in.file());
            }
            return read && rows.entriesPlaced == rows.entries.length ? Optional.of(rows) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static boolean isText(byte first) {
        return first >= ' ' || first == '\n' || first == '\t' || first == '\r';
    }

    private boolean fill(RandomAccessFile whole, long from, int size, ThreadPool threads, Path path)
            throws IOException {
        long length = whole.length() - from;
        LineChunk[] scratch = new LineChunk[threads.count()];
        threads.forEach((int) ExactMath.ceilDiv(length, size), (index, thread) -> {
            if (failed) {
                return;
            }
            if (scratch[thread] == null) {
                scratch[thread] = new LineChunk();
            }
            boolean done = false;
            long offset = (long) index * size;
            try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
                done = scratch[thread].read(file, from + offset, (int) Math.min(size, length - offset))
                        && place(index, scratch[thread]);
            } catch (IOException e) {
                // The careful reader meets the same error, and words it.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                if (!done) {
                    giveUp();
                }
            }
        });
        return !failed && rowsPlaced == form.rows();
    }

    private synchronized void giveUp() {
        failed = true;
        notifyAll();
    }

    private boolean place(int index, LineChunk chunk) throws InterruptedException {
        int row;
        int lines;
        long first;
        int size;
        synchronized (this) {
            while (chunksPlaced < index && !failed) {
                wait();
            }
            row = rowsPlaced;
            first = entriesPlaced;
            lines = Math.min(chunk.lines, form.rows() - row);
            long listed = chunk.before(lines) - (long) lines * form.leading();
            // Only blank lines may follow the last row.
            if (failed || listed < 0 || chunk.before(lines) != chunk.before(chunk.lines)) {
                return false;
            }
            size = (int) (form.weighted() ? listed / 2 : listed);
            rowsPlaced += lines;
            entriesPlaced += size;
            chunksPlaced++;
            notifyAll();
        }
        if (first + size > entries.length) {
            return true;
        }
        if (form.leading() > 0 || form.weighted()) {
            return distribute(chunk, lines, row, (int) first, (int) first + size);
        }
        System.arraycopy(chunk.numbers, 0, entries, (int) first, size);
        copyPlus(chunk.lineEnd, lines, (int) first, start, row + 1);
        return true;
    }

    private static void copyPlus(int[] values, int count, int added, int[] target, int at) {
        for (int i = 0; i < count; i++) {
            target[at + i] = values[i] + added;
        }
    }

    private boolean distribute(LineChunk chunk, int lines, int firstRow, int from, int to) {
        int step = form.weighted() ? 2 : 1;
        for (int line = 0, at = 0, entry = from; line < lines; line++) {
            int listed = chunk.lineEnd[line] - at - columns.length;
            if (listed < 0 || (listed & (step - 1)) != 0 || listed > (long) step * (to - entry)) {
                return false;
            }
            for (long[] column : columns) {
                column[firstRow + line] = chunk.numbers[at++] + 1L;
            }
            for (; at < chunk.lineEnd[line]; entry++) {
                entries[entry] = chunk.numbers[at++];
                if (step == 2) {
                    weights[entry] = chunk.numbers[at++] + 1L;
                }
            }
            start[firstRow + line + 1] = entry;
        }
        return true;
    }

    /** Counted from 0. Their range is not checked. */
    Rows lists() {
        return new Rows(start, entries);
    }

    /** By entry of the lists; empty if there are none. */
    long[] weights() {
        return weights;
    }

    List<WeightColumn> leading() {
        List<WeightColumn> leading = new ArrayList<>();
        for (long[] column : columns) {
            leading.add(new WeightColumn(column, BigDecimal.ONE));
        }
        return leading;
    }
}
