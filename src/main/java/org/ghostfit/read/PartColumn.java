package org.ghostfit.read;

import java.util.function.LongConsumer;
import org.ghostfit.text.NumberRow;
import org.ghostfit.text.SideFile;

/** A line for each cell, in cell order, that holds its part. The cell's number, from 0 or from 1, may stand before it. */
final class PartColumn {
    private PartColumn() {}

    static void skipTitles(SideFile file) {
        // A title cannot hide a part, since the lines are counted.
        file.skipTitles(row -> NumberRow.isData(file, row, Integer.MAX_VALUE));
    }

    /**
     * @param subject what errors call the file
     * @param lines takes the line of each cell in turn
     */
    static int[] read(SideFile file, String subject, int cells, int least, int most, LongConsumer lines) {
        int[] parts = new int[cells];
        boolean numbered = false;
        int base = 0;
        for (int cell = 0; cell < cells; cell++) {
            parts[cell] = cell == 0 || numbered ? -1 : file.plainNumber(most);
            if (parts[cell] >= 0) {
                lines.accept(file.plainLine());
                continue;
            }
            NumberRow row = row(file, subject, cell, cells);
            if (cell == 0) {
                numbered = file.isLabelled() || row.size() == 2;
                base = numbered && numberOf(row).equals("1") ? 1 : 0;
            }
            if (numbered && !numberOf(row).equals(Integer.toString(cell + base))) {
                throw row.error("expected a part alone, or after the cell's number " + (cell + base) + ", but found "
                        + row.shown() + "; the lines must be in cell order");
            }
            if (!numbered && !row.label().isEmpty()) {
                throw row.error("expected the part, but found " + row.shown());
            }
            int place = numbered && row.label().isEmpty() ? 1 : 0;
            parts[cell] = row.number(place, "the part", least, most);
            row.requireEnd(place + 1, "the part");
            lines.accept(row.line());
        }
        requireEnd(file, subject, cells);
        return parts;
    }

    private static String numberOf(NumberRow row) {
        return row.label().isEmpty()
                ? Integer.toString(row.number(0, "the cell's number", 0, Integer.MAX_VALUE))
                : row.label().replace(":", "");
    }

    /** The row after so many others. */
    static NumberRow row(SideFile file, String subject, int read, int cells) {
        SideFile.Row row = file.next();
        if (row == null) {
            throw file.errorAtEnd(subject + " ends after " + read + " lines, but the mesh has " + cells + " cells");
        }
        return new NumberRow(file, row);
    }

    static void requireEnd(SideFile file, String subject, int cells) {
        SideFile.Row extra = file.next();
        if (extra != null) {
            throw file.error(extra, subject + " has more lines than the mesh's " + cells + " cells");
        }
    }
}
