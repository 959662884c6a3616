package org.ghostfit.result;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * A length and a CRC-32C, as in {@code 4096:e3069283}. It tells an accident, not an attack, and runs at gigabytes a
 * second, so every run can afford it.
 */
public final class Checksum {
    /** The rest of an OpenFOAM case changes while it runs, and so may the points of a mesh that moves. */
    private static final List<String> POLY_MESH = List.of("owner", "neighbour", "faces");

    private final CRC32C crc = new CRC32C();
    private long length;

    void add(byte[] bytes, int from, int count) {
        crc.update(bytes, from, count);
        length += count;
    }

    String text() {
        return length + ":" + HexFormat.of().toHexDigits((int) crc.getValue());
    }

    public static String ofFile(Path file) throws IOException {
        Checksum sum = new Checksum();
        sum.add(file);
        return sum.text();
    }

    /** Of a file, or of the files that tie together the cells of an OpenFOAM mesh. */
    public static String ofInput(Path input) throws IOException {
        // A file of the mesh stands for all of them, and so does the empty file by which ParaView opens a case.
        boolean standsForFolder = Files.isRegularFile(input)
                && String.valueOf(input.getFileName())
                        .matches("(owner|neighbour|faces|points|boundary)(\\.gz)?|.*\\.foam");
        if (!standsForFolder && !Files.isDirectory(input)) {
            return ofFile(input);
        }
        Path folder = standsForFolder ? input.toAbsolutePath().resolveSibling("") : input;
        for (String place : List.of("constant/polyMesh", "polyMesh", "")) {
            Checksum sum = new Checksum();
            for (String name : POLY_MESH) {
                for (String ending : List.of("", ".gz")) {
                    Path file = folder.resolve(place).resolve(name + ending);
                    if (Files.isRegularFile(file)) {
                        sum.add(file);
                    }
                }
            }
            if (sum.length > 0) {
                return sum.text();
            }
        }
        return ofFile(input);
    }

    private void add(Path file) throws IOException {
        try (InputStream in = new FileInputStream(file.toFile())) {
            byte[] buffer = new byte[Math.max(512, Math.min(in.available(), 1 << 16))];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                add(buffer, 0, count);
            }
        }
    }
}
