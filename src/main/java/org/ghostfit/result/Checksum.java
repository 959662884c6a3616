package org.ghostfit.result;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.ghostfit.read.openfoam.FoamCase;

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

    /** Of a file, or of the files that tie together the cells of the OpenFOAM meshes that are read from a folder. */
    public static String ofInput(Path input) throws IOException {
        Checksum sum = new Checksum();
        for (FoamCase.Region region : folderOf(input).map(FoamCase::regions).orElse(List.of())) {
            sum.addPolyMesh(region.folder());
        }
        for (Path file : sum.length > 0 ? List.<Path>of() : filesOfDeck(input)) {
            sum.add(file);
        }
        return sum.length > 0 ? sum.text() : ofFile(input);
    }

    /**
     * Whether an input has the sum that a result records. A case's mesh in {@code constant} also counts if a later one
     * exists: the result was then made before that was written, or by a release that read only {@code constant}.
     */
    public static boolean matches(Path input, String recorded) throws IOException {
        if (ofInput(input).equals(recorded)) {
            return true;
        }
        Optional<Path> constant = folderOf(input).map(folder -> folder.resolve("constant"));
        return constant.isPresent()
                && !FoamCase.regions(constant.get()).isEmpty()
                && ofInput(constant.get()).equals(recorded);
    }

    /** Elmer's and TetGen's meshes are several files, any of which may be named. Empty for all other inputs. */
    private static List<Path> filesOfDeck(Path input) {
        String name = String.valueOf(input.getFileName());
        List<Path> files = List.of();
        if (Files.isDirectory(input) || name.matches("mesh[.](header|nodes|elements|boundary|names)")) {
            Path folder =
                    Files.isDirectory(input) ? input : input.toAbsolutePath().resolveSibling("");
            files = List.of(folder.resolve("mesh.header"), folder.resolve("mesh.elements"));
        } else if (name.endsWith(".node")) {
            files = List.of(input, input.resolveSibling(name.replaceFirst("node$", "ele")));
        }
        return files.stream().allMatch(Files::isRegularFile) ? files : List.of();
    }

    /** A file of a mesh stands for its folder, and so does the empty file by which ParaView opens a case. */
    static Optional<Path> folderOf(Path input) {
        boolean standsForFolder = Files.isRegularFile(input)
                && String.valueOf(input.getFileName())
                        .matches("(owner|neighbour|faces|points|boundary)(\\.gz)?|.*\\.foam");
        return standsForFolder
                ? Optional.of(input.toAbsolutePath().resolveSibling(""))
                : Optional.of(input).filter(Files::isDirectory);
    }

    private void addPolyMesh(Path folder) throws IOException {
        for (String name : POLY_MESH) {
            for (String ending : List.of("", ".gz")) {
                Path file = folder.resolve(name + ending);
                if (Files.isRegularFile(file)) {
                    add(file);
                }
            }
        }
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
