package org.ghostfit.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** A partition as METIS writes it: a line for each cell, holding its part, counted from 0. */
public final class PartitionFile {
    private PartitionFile() {}

    /** Reads the owner of each cell, which must be below {@code parts}. */
    public static int[] read(Path file, int cells, int parts) {
        int[] owner = new int[cells];
        try (TextInput in = new TextInput(file)) {
            for (int cell = 0; cell < cells; cell++) {
                if (!in.more()) {
                    throw in.error("the partition ends after " + cell + " lines, but the mesh has " + cells + " cells");
                }
                owner[cell] = in.number("the part", 0, parts - 1);
                in.endLine("the part");
            }
            if (in.more()) {
                throw in.error("the partition has more lines than the mesh's " + cells + " cells");
            }
        }
        return owner;
    }

    public static void write(int[] owner, OutputStream out) throws IOException {
        byte[][] lines = new byte[Arrays.stream(owner).max().orElse(0) + 1][];
        Arrays.setAll(lines, part -> (part + "\n").getBytes(StandardCharsets.US_ASCII));
        byte[] buffer = new byte[1 << 16];
        int size = 0;
        for (int part : owner) {
            if (size + lines[part].length > buffer.length) {
                out.write(buffer, 0, size);
                size = 0;
            }
            for (byte digit : lines[part]) {
                buffer[size++] = digit;
            }
        }
        out.write(buffer, 0, size);
    }
}
