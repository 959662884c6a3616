package org.ghostfit.result;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.base.ThreadPool;

/**
 * Writes a result into the user's folder. A file there is ghostfit's only if the earlier {@link Manifest} lists it,
 * with the checksum that it still has. No other file is ever deleted or overwritten.
 */
public final class ResultFolder {
    public static final String PARTITION = "partition.txt";
    public static final String REPORT = "report.json";
    public static final String PAGE = "report.html";
    public static final String PARTS = "parts";
    public static final String SCOTCH = "partition.map";
    public static final String OPENFOAM = "cellDecomposition";
    public static final String MIGRATION = "migration.txt";
    public static final String RANKS = "rankfile.txt";
    public static final String VTU = "partition.vtu";
    public static final String XDMF = "partition.xdmf";
    public static final String GMSH = "partition.msh";
    public static final String METIS = "mesh.graph";
    public static final String DOLFINX = "partition.dolfinx";
    public static final String PETSC = "partition.petsc";
    /** Beside a result, says that a later run under mpjrun has not replaced it. */
    public static final String UNFINISHED = "unfinished-run.txt";

    /** The bytes of one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final List<String> FILES = List.of(
            PARTITION,
            RANKS,
            REPORT,
            PAGE,
            SCOTCH,
            OPENFOAM,
            VTU,
            XDMF,
            GMSH,
            MIGRATION,
            METIS,
            DOLFINX,
            PETSC,
            SolverPartitions.ADCIRC,
            SolverPartitions.SCHISM);
    private static final Pattern PART = Pattern.compile(PARTS + "/(part|mesh|full)-\\d+[.]txt");
    private static final String UNFINISHED_TEXT = """
            A run under mpjrun began in this folder and has not finished. The result here is an earlier run's.
            ghostfit launch refuses it until a run finishes, or until you delete this file.
            """;

    private final Path folder;

    /** Fails now, rather than after a long search, if the folder cannot be written. */
    public ResultFolder(Path folder) {
        this.folder = folder;
        requireWritable(folder);
        Path parts = folder.resolve(PARTS);
        if (FolderTransaction.exists(parts) && !Files.isDirectory(parts, LinkOption.NOFOLLOW_LINKS)) {
            throw GhostfitException.badInput(
                    "cannot write into " + folder + ": " + parts + " is a file or a link, where a folder must go");
        }
    }

    /** The folder need not exist yet. */
    public static void requireWritable(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw GhostfitException.badInput("cannot write into " + folder + ": " + existing + " is not a folder");
        }
        if (!Files.isWritable(existing)) {
            throw GhostfitException.failure("cannot write into " + folder + ": permission denied");
        }
    }

    public Path path() {
        return folder;
    }

    static boolean isResultName(String name) {
        return FILES.contains(name)
                || PART.matcher(name).matches()
                || name.matches(Pattern.quote(SolverPartitions.MPAS) + "\\d+");
    }

    /**
     * Refuses an input that the new result would replace, such as the VTU of an earlier one.
     *
     * @param extras the names of the optional files that the new result will have
     */
    public void spare(Path input, List<String> extras) {
        for (String name : FILES) {
            try {
                if (Files.exists(folder.resolve(name))
                        && Files.isSameFile(folder.resolve(name), input)
                        && (extras.contains(name) || !isUsersMesh(name))) {
                    throw GhostfitException.badInput(
                            input + " is an input, but a result in " + folder + " would replace it; use another -o");
                }
            } catch (IOException e) {
                // An input that is not there is the reader's to report.
            }
        }
    }

    /** These names may well be those of the user's own mesh, which stays if the result does not need them. */
    private boolean isUsersMesh(String name) {
        return (name.equals(XDMF) || name.equals(GMSH) || name.equals(METIS))
                && earlier()
                        .filter(manifest -> manifest.files().containsKey(name))
                        .isEmpty();
    }

    /** Marks the result in a folder, if it has one, as not that of the run that now begins. */
    public static void markUnfinished(Path folder) {
        try {
            if (Files.exists(folder.resolve(Manifest.NAME)) && !FolderTransaction.exists(folder.resolve(UNFINISHED))) {
                Files.writeString(folder.resolve(UNFINISHED), UNFINISHED_TEXT);
            }
        } catch (IOException e) {
            throw GhostfitException.failure("cannot write into " + folder + ": " + GhostfitException.cause(e));
        }
    }

    /** Puts back the result that a run was replacing when it was killed outright. */
    public static void recover(Path folder) throws IOException {
        if (FolderTransaction.exists(folder.resolve(FolderTransaction.WORK))) {
            FolderTransaction.begin(folder).close();
        }
    }

    /**
     * Replaces the result, whole or not at all. The earlier one moves to a folder of its own if the new one has no
     * partition, or if a file that must make way is not ghostfit's.
     *
     * @param contents by name; they are written side by side, in this order
     * @return that folder
     */
    public Optional<Path> write(Map<String, String> facts, Map<String, Content> contents, ThreadPool threads) {
        try (FolderTransaction swap = FolderTransaction.begin(Files.createDirectories(folder))) {
            Manifest manifest = new Manifest(facts, stage(swap, contents, threads));
            try (OutputStream out = swap.create(Manifest.NAME)) {
                manifest.writeTo(out);
            }
            Optional<Manifest> earlier = earlier();
            Map<String, String> listed = earlier.map(Manifest::files).orElse(Map.of());
            Set<String> leaving = new LinkedHashSet<>(List.of(Manifest.NAME, REPORT));
            leaving.addAll(listed.keySet());
            leaving.addAll(contents.keySet());
            leaving.removeIf(name -> !FolderTransaction.exists(folder.resolve(name)));
            boolean keep = leaving.contains(PARTITION) && !contents.containsKey(PARTITION);
            for (String name : leaving) {
                keep = keep || !(name.equals(Manifest.NAME) ? earlier.isPresent() : isAsListed(name, listed));
            }
            Optional<Path> kept = swap.commit(leaving, keep);
            Path mark = folder.resolve(UNFINISHED);
            if (Files.isRegularFile(mark) && Files.size(mark) == UNFINISHED_TEXT.length()) {
                Files.delete(mark);
            }
            return kept;
        } catch (IOException e) {
            throw GhostfitException.failure("cannot write into " + folder + ": " + GhostfitException.cause(e));
        }
    }

    private Optional<Manifest> earlier() {
        try {
            return Files.exists(folder.resolve(Manifest.NAME)) ? Optional.of(Manifest.read(folder)) : Optional.empty();
        } catch (IOException e) {
            // Then no file is known to be ours, and all are kept.
            return Optional.empty();
        }
    }

    private boolean isAsListed(String name, Map<String, String> listed) throws IOException {
        Path file = folder.resolve(name);
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && Checksum.ofFile(file).equals(listed.get(name));
    }

    private static Map<String, String> stage(FolderTransaction swap, Map<String, Content> contents, ThreadPool threads)
            throws IOException {
        List<Map.Entry<String, Content>> files = new ArrayList<>(contents.entrySet());
        String[] sums = new String[files.size()];
        try {
            threads.forEach(files.size(), (index, thread) -> {
                try (Summing out = new Summing(swap.create(files.get(index).getKey()))) {
                    files.get(index).getValue().writeTo(out);
                    sums[index] = out.sum.text();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        Map<String, String> checksums = new LinkedHashMap<>();
        for (int i = 0; i < sums.length; i++) {
            checksums.put(files.get(i).getKey(), sums[i]);
        }
        return checksums;
    }

    private static final class Summing extends FilterOutputStream {
        private final Checksum sum = new Checksum();

        Summing(OutputStream out) {
            super(out);
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int count) throws IOException {
            sum.add(bytes, from, count);
            out.write(bytes, from, count);
        }
    }
}
