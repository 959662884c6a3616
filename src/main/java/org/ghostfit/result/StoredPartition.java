package org.ghostfit.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.Indices;
import org.ghostfit.read.PartitionReader;

/**
 * A partition as the user names it: a file, a result folder, or an OpenFOAM case with processor folders.
 *
 * @param parts as a folder states them, which counts empty ones; for a file, the highest part plus one
 */
public record StoredPartition(int[] owner, int parts) {
    private static final String PROCESSOR = "processor";
    private static final String ADDRESSING = "cellProcAddressing";
    private static final int UNSET = -1;

    /**
     * Reads it.
     *
     * @param source the mesh, whose time and regions are looked for in processor folders
     * @param most parts that it may have
     * @param labels the names by which a Scotch map knows the cells
     */
    public static StoredPartition read(
            Path given, Path source, int cells, int most, Optional<int[]> labels, Consumer<String> warn) {
        if (!Files.isDirectory(given)) {
            int[] owner = PartitionReader.read(given, cells, most, labels, warn);
            return new StoredPartition(owner, Arrays.stream(owner).max().orElse(0) + 1);
        }
        boolean decomposed = Files.isDirectory(given.resolve(PROCESSOR + 0));
        boolean result = Files.exists(given.resolve(ResultFolder.PARTITION));
        if (result && decomposed) {
            throw GhostfitException.badInput(given + " has both a result and processor folders; name "
                    + given.resolve(ResultFolder.PARTITION) + " or " + given.resolve(PROCESSOR + 0));
        }
        if (result) {
            StoredPartition listed = read(given.resolve(ResultFolder.PARTITION), source, cells, most, labels, warn);
            return new StoredPartition(listed.owner, Math.max(listed.parts, Math.min(most, statedParts(given))));
        }
        if (decomposed || String.valueOf(given.getFileName()).matches(PROCESSOR + "\\d+")) {
            return ofProcessors(decomposed ? given : given.resolveSibling(""), source, cells, most);
        }
        throw GhostfitException.badInput(given + ": " + whyNone(given));
    }

    private static int statedParts(Path folder) {
        try {
            return Integer.parseInt(Manifest.read(folder).facts().getOrDefault(Manifest.PARTS, "0"));
        } catch (IOException | NumberFormatException e) {
            // The list alone is a partition too.
            return 0;
        }
    }

    private static String whyNone(Path folder) {
        if (Files.exists(folder.resolve(Manifest.NAME))) {
            return "this result has no partition; see its " + ResultFolder.PAGE;
        }
        String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
        return Arrays.stream(names).anyMatch(name -> name.matches(PROCESSOR + "s\\d.*"))
                ? "collated processor folders are not read; run decomposePar -fileHandler uncollated, or name the list of decomposePar -cellDist"
                : "is a folder, but has neither " + ResultFolder.PARTITION + " nor " + PROCESSOR + "0";
    }

    private static StoredPartition ofProcessors(Path root, Path source, int cells, int most) {
        int parts = 0;
        while (Files.isDirectory(root.resolve(PROCESSOR + parts))) {
            parts++;
        }
        if (parts > most) {
            throw GhostfitException.badInput(
                    root + " has " + parts + " processor folders, but there are " + most + " parts");
        }
        List<FoamPlace> places = Stream.of(FoamPlace.of(source), FoamPlace.of(root))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of(new FoamPlace(root, "constant", "")));
        int[] start = FoamPlace.starts(places, cells);
        int[] owner = Indices.filled(cells, UNSET);
        for (int mesh = 0; mesh < places.size(); mesh++) {
            for (int part = 0; part < parts; part++) {
                Path processor = root.resolve(PROCESSOR + part);
                IntArrayList own = new IntArrayList();
                if (!places.get(mesh).readLabels(processor, ADDRESSING, start[mesh + 1] - start[mesh], own)) {
                    throw GhostfitException.badInput(
                            places.get(mesh).within(processor).resolve("polyMesh") + " has no " + ADDRESSING
                                    + ", so it was not decomposed from this mesh");
                }
                for (int i = 0; i < own.size(); i++) {
                    int cell = start[mesh] + own.getInt(i);
                    if (own.getInt(i) < 0 || owner[cell] != UNSET) {
                        throw GhostfitException.badInput(
                                processor + ": cell " + own.getInt(i) + " is no cell of the mesh, or is listed twice");
                    }
                    owner[cell] = part;
                }
            }
        }
        long missing = Arrays.stream(owner).filter(part -> part == UNSET).count();
        if (missing > 0) {
            throw GhostfitException.badInput("the " + parts + " processor folders of " + root + " lack " + missing
                    + " of the mesh's " + cells + " cells");
        }
        return new StoredPartition(owner, parts);
    }
}
