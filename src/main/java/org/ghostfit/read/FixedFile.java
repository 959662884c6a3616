package org.ghostfit.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.ghostfit.text.SideFile;

/** The cells that must lie in a given part: a line for each cell, holding its part or {@link #FREE}. */
public final class FixedFile {
    /** Of a cell that may go to any part. */
    public static final int FREE = -1;

    private final Path path;
    private final int[] parts;

    /** The first cell of each run of consecutive lines, and its line. Most files are one run. */
    private final IntArrayList runCells = new IntArrayList();

    private final LongArrayList runLines = new LongArrayList();
    private int cellsRead;

    private FixedFile(Path path, SideFile file, int cells, int partCount) {
        this.path = path;
        parts = PartColumn.read(file, "the list of fixed cells", cells, FREE, partCount - 1, this::addLine);
    }

    /** Reads it for so many parts; {@link Integer#MAX_VALUE} if their number is not known yet. */
    public static FixedFile read(Path path, int cells, int parts, Consumer<String> warn) {
        try (SideFile file = SideFile.open(path, cells, warn)) {
            PartColumn.skipTitles(file);
            return new FixedFile(path, file, cells, parts);
        }
    }

    private void addLine(long line) {
        int last = runCells.size() - 1;
        if (last < 0 || line - runLines.getLong(last) != cellsRead - runCells.getInt(last)) {
            runCells.add(cellsRead);
            runLines.add(line);
        }
        cellsRead++;
    }

    /** By cell: its part, or {@link #FREE}. */
    public int[] parts() {
        return parts;
    }

    /** Where the file speaks of a cell, as a message starts: {@code fixed.txt, line 7}. */
    public String place(int cell) {
        int found = Arrays.binarySearch(runCells.elements(), 0, runCells.size(), cell);
        int run = found >= 0 ? found : -found - 2;
        return path + ", line " + (runLines.getLong(run) + cell - runCells.getInt(run));
    }
}
