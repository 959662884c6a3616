package org.ghostfit.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import org.ghostfit.text.TextOutput;

/** What each part sends to which, to get from one partition to another. Like a part file, it gives every list's length. */
public final class MigrationFile {
    private static final int FORMAT = 1;

    private MigrationFile() {}

    public static void write(int[] before, int[] after, int parts, OutputStream out) throws IOException {
        Map<Long, IntArrayList> sends = new TreeMap<>();
        for (int cell = 0; cell < before.length; cell++) {
            if (before[cell] != after[cell]) {
                sends.computeIfAbsent((long) before[cell] * parts + after[cell], pair -> new IntArrayList())
                        .add(cell);
            }
        }
        try (TextOutput text = new TextOutput(out, before.length)) {
            text.text("ghostfit-migration ").number(FORMAT, '\n').text("sends ").number(sends.size(), '\n');
            for (Map.Entry<Long, IntArrayList> send : sends.entrySet()) {
                text.text("send ")
                        .number((int) (send.getKey() / parts), ' ')
                        .number((int) (send.getKey() % parts), ' ')
                        .list(send.getValue().toIntArray());
            }
        }
    }
}
