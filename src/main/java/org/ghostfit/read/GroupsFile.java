package org.ghostfit.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import org.ghostfit.base.Rows;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.TextInput;

/**
 * Cells that must share a part: on each line the numbers of one group, counted from 0.
 *
 * @param lines of each row in the file
 */
public record GroupsFile(Rows rows, long[] lines) {
    private static final String SEPARATORS = ",;|\"";

    public static GroupsFile read(Path file, int cells) {
        IntArrayList start = IntArrayList.of(0);
        IntArrayList members = new IntArrayList();
        LongArrayList lines = new LongArrayList();
        try (TextInput in = new TextInput(file, cells)) {
            in.punctuation(SEPARATORS + "#%");
            for (; in.more(); in.nextLine()) {
                // A table that went through a spreadsheet or a data frame has a title.
                if (hasNumber(in) && !(lines.isEmpty() && Character.isLetter(in.peek()))) {
                    lines.add(in.line());
                    while (hasNumber(in)) {
                        members.add(in.whole(Decimals.exactly("a cell", in), "a cell, counted from 0,", 0, cells - 1));
                    }
                    start.add(members.size());
                }
            }
        }
        return new GroupsFile(new Rows(start.toIntArray(), members.toIntArray()), lines.toLongArray());
    }

    private static boolean hasNumber(TextInput in) {
        while (in.moreOnLine() && SEPARATORS.indexOf(in.peek()) >= 0) {
            in.accept((char) in.peek());
        }
        return in.moreOnLine() && in.peek() != '#' && in.peek() != '%';
    }
}
