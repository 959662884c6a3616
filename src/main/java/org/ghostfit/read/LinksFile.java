package org.ghostfit.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.ghostfit.mesh.link.Links;
import org.ghostfit.text.NumberRow;
import org.ghostfit.text.SideFile;

/** Further pairs of neighbors, by the user's word: two cell numbers, counted from 0, on each line, after any name. */
public final class LinksFile {
    private LinksFile() {}

    /** The distinct pairs, as a0, b0, a1, b1 and so on. A cell that is paired with itself adds nothing. */
    public static int[] read(Path path, int cells, Consumer<String> warn) {
        IntArrayList pairs = new IntArrayList();
        try (SideFile file = SideFile.open(path, cells, warn)) {
            // One word beside one number is a link that has lost a cell.
            file.skipTitles(row -> NumberRow.isData(file, row, 2) || row.text().matches("[^\\s,;|]+[\\s,;|]+\\d+"));
            for (SideFile.Row text = file.next(); text != null; text = file.next()) {
                NumberRow row = new NumberRow(file, text);
                row.requireClearName();
                pairs.add(row.number(0, "the first cell, counted from 0,", 0, cells - 1));
                pairs.add(row.number(1, "the second cell, counted from 0,", 0, cells - 1));
                row.requireEnd(2, "the two cells of a link; an index column needs a header row that names it index");
            }
            if (pairs.isEmpty()) {
                throw file.fileError("the file lists no link: it is empty but for titles and comments");
            }
        }
        return Links.distinct(pairs);
    }
}
