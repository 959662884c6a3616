package org.ghostfit.result;

import java.io.IOException;
import java.io.OutputStream;
import org.ghostfit.mesh.ExchangeLists;
import org.ghostfit.text.TextOutput;

/**
 * The file that one process of the simulation reads. Every list has its length before it, so that C's fscanf or
 * Fortran's list-directed read is all the parser that it takes.
 */
public final class PartFile {
    private static final int FORMAT = 1;

    private PartFile() {}

    /** Within the result folder. */
    public static String name(int part) {
        return ResultFolder.PARTS + "/part-" + part + ".txt";
    }

    public static void write(ExchangeLists ghosts, int part, OutputStream out) throws IOException {
        ExchangeLists.Lists lists = ghosts.of(part);
        try (TextOutput text =
                new TextOutput(out, lists.own().length + lists.receive().values().length)) {
            text.text("ghostfit-part ").number(FORMAT, '\n');
            text.text("part ").number(part, ' ').text("of ").number(ghosts.parts(), '\n');
            text.text("own ").list(lists.own());
            text.text("ghosts ").list(lists.receive().values());
            text.text("owners ").list(lists.owners());
            text.text("neighbors ").list(lists.neighbors());
            for (int i = 0; i < lists.neighbors().length; i++) {
                int other = lists.neighbors()[i];
                text.text("send ").number(other, ' ').list(lists.send().row(i));
                text.text("receive ").number(other, ' ').list(lists.receive().row(i));
            }
        }
    }
}
