package org.ghostfit.result;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.TextStreams;

/**
 * Puts a partition into an OpenFOAM case, where decomposePar looks for it: beside the {@code polyMesh} that was read.
 * Nothing of the user's is lost. A list of theirs is renamed, and their dictionary only gains a block at its end, whose
 * entries override the earlier ones.
 */
public enum FoamExport {
    LIST,
    LIST_AND_DICTIONARY;

    /** The fact by which a manifest tells {@code launch} to do it again, as another result may have taken the place. */
    public static final String FACT = "openfoam";

    private static final String DICTIONARY = "decomposeParDict";
    private static final String BEGIN =
            "// Begin ghostfit: these entries override those above. Delete the block to undo that.\n";
    private static final String END = "// End ghostfit\n";
    private static final Pattern BLOCK = Pattern.compile("(?s)// Begin ghostfit.*?// End ghostfit\\R?");
    private static final String HEADER =
            "FoamFile { version 2.0; format ascii; class dictionary; object " + DICTIONARY + "; }\n";

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<FoamExport> recordedIn(Manifest manifest) {
        return Arrays.stream(values())
                .filter(export -> export.word().equals(manifest.facts().get(FACT)))
                .findFirst();
    }

    /** Returns the files that it has changed. A case that cannot be written gets a warning: the result itself is whole. */
    public List<Path> install(List<FoamPlace> places, int[] owner, int parts, Consumer<String> warn) {
        List<Path> changed = new ArrayList<>();
        try {
            int[] start = FoamPlace.starts(places, owner.length);
            for (int i = 0; i < places.size(); i++) {
                FoamPlace place = places.get(i);
                ByteArrayOutputStream list = new ByteArrayOutputStream();
                PartitionWriter.writeOpenFoam(Arrays.copyOfRange(owner, start[i], start[i + 1]), list);
                Path file = place.within(place.root()).resolve(ResultFolder.OPENFOAM);
                spare(file, list.toByteArray(), warn);
                replace(file, list.toByteArray(), changed);
                if (this == LIST_AND_DICTIONARY) {
                    Path system = place.root().resolve("system");
                    amend(system, parts, changed);
                    amend(system.resolve(place.region()), parts, changed);
                }
            }
        } catch (IOException | GhostfitException e) {
            warn.accept("the partition is not in the case, so decomposePar would not use it: "
                    + (e instanceof IOException failed
                            ? failed.getMessage() + ": " + GhostfitException.cause(failed)
                            : e.getMessage()));
        }
        return changed;
    }

    private static void spare(Path file, byte[] list, Consumer<String> warn) throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        byte[] earlier = Files.readAllBytes(file);
        if (Arrays.equals(earlier, list)
                || new String(earlier, StandardCharsets.ISO_8859_1).contains(PartitionWriter.OPENFOAM_NOTE)) {
            return;
        }
        Path kept = file.resolveSibling(file.getFileName() + ".previous");
        for (int number = 2; Files.exists(kept, LinkOption.NOFOLLOW_LINKS); number++) {
            kept = file.resolveSibling(file.getFileName() + ".previous-" + number);
        }
        Files.move(file, kept);
        warn.accept("the case's earlier list is now " + kept);
    }

    /** Latin-1 keeps every byte of the user's text, whatever its encoding. */
    private static void amend(Path folder, int parts, List<Path> changed) throws IOException {
        Path file = Files.createDirectories(folder).resolve(DICTIONARY);
        Path zipped = folder.resolve(DICTIONARY + ".gz");
        String text = HEADER;
        if (Files.exists(file)) {
            text = Files.readString(file, StandardCharsets.ISO_8859_1);
        } else if (Files.exists(zipped)) {
            try (InputStream in = TextStreams.open(zipped, 0)) {
                text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            }
        }
        String own = BLOCK.matcher(text).replaceAll("");
        // Recent releases of the OpenFOAM Foundation prefer this keyword to "method".
        String decomposer = own.contains("decomposer") ? "decomposer manual;\n" : "";
        String amended =
                own + (own.endsWith("\n") ? "" : "\n") + BEGIN + "numberOfSubdomains " + parts + ";\nmethod manual;\n"
                        + decomposer + "manualCoeffs { dataFile \"" + ResultFolder.OPENFOAM + "\"; }\n" + END;
        replace(file, amended.getBytes(StandardCharsets.ISO_8859_1), changed);
    }

    private static void replace(Path file, byte[] content, List<Path> changed) throws IOException {
        if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
            AtomicFiles.write(Map.of(file, out -> out.write(content)));
            changed.add(file);
        }
    }
}
