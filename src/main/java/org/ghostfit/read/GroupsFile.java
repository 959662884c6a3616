package org.ghostfit.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.ghostfit.base.Rows;
import org.ghostfit.text.NumberRow;
import org.ghostfit.text.SideFile;

/**
 * Cells that must share a part: on each line the numbers of one group, counted from 0, after its name if it has one.
 * Lines of one name and one cell each, as a database lists them, are one group.
 *
 * @param lines of each row in the file
 */
public record GroupsFile(Rows rows, long[] lines) {
    public static GroupsFile read(Path path, int cells, Consumer<String> warn) {
        IntArrayList start = IntArrayList.of(0);
        IntArrayList members = new IntArrayList();
        LongArrayList lines = new LongArrayList();
        Object2IntOpenHashMap<String> firstOfName = new Object2IntOpenHashMap<>();
        try (SideFile file = SideFile.open(path, cells, warn)) {
            file.skipTitles(row -> NumberRow.isData(file, row, 2) || repeatsName(file));
            boolean likeIndex = !file.isLabelled();
            for (SideFile.Row text = file.next(); text != null; text = file.next()) {
                NumberRow row = new NumberRow(file, text);
                row.requireClearName();
                int first = row.number(0, "a cell, counted from 0,", 0, cells - 1);
                if (row.size() == 1 && !row.label().isEmpty()) {
                    int known = firstOfName.computeIfAbsent(row.label(), (String name) -> first);
                    members.addElements(members.size(), new int[] {known}, 0, known == first ? 0 : 1);
                }
                for (int i = 0; i < row.size(); i++) {
                    members.add(row.number(i, "a cell, counted from 0,", 0, cells - 1));
                }
                likeIndex &=
                        first == lines.size() && row.size() > 2 && text.text().matches("\\d+[,;\\t].*");
                lines.add(row.line());
                start.add(members.size());
            }
            if (lines.isEmpty()) {
                throw file.fileError("the file lists no group: it is empty but for titles and comments");
            }
            if (members.size() == lines.size()) {
                file.warn("each line has one cell, so none are kept together; a group's cells go on one line");
            } else if (likeIndex && lines.size() > 1) {
                file.warn("the first column counts 0, 1, 2 like an index, but is read as cells; if it is an index,"
                        + " name it so in a header row");
            }
        }
        return new GroupsFile(new Rows(start.toIntArray(), members.toIntArray()), lines.toLongArray());
    }

    /** A name and one number look like a title, unless the next row is of that form too. */
    private static boolean repeatsName(SideFile file) {
        SideFile.Row first = file.peek(0);
        SideFile.Row second = file.peek(1);
        return first != null
                && second != null
                && NumberRow.isData(file, first, 1)
                && NumberRow.isData(file, second, 1)
                && !new NumberRow(file, second).label().isEmpty();
    }
}
