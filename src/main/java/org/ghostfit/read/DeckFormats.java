package org.ghostfit.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/** The text formats without a signature: Fluent, Nastran, I-DEAS UNV, AVS UCD, TetGen and Triangle, and Elmer. */
final class DeckFormats {
    private static final Pattern FLUENT = Pattern.compile("\\s*+\\(\\s*+\\d");
    private static final Pattern UNV = Pattern.compile("\\s*+-1[ \\t]*+[\\r\\n]\\s*+\\d");
    /** Five counts, where METIS has at most four and Scotch starts with 0. */
    private static final Pattern UCD = Pattern.compile(
            "(?:\\s*+#[^\\r\\n]*+)*+\\s*+[1-9]\\d*+(?:[ \\t]++\\d++){4}[ \\t]*+[\\r\\n]\\s*+\\d++(?:[ \\t]++\\S++){3}[ \\t]*+[\\r\\n]");

    private static final Pattern NASTRAN_START =
            Pattern.compile("(?i)\\s*+(?!\\$(?:MeshFormat|NOD\\s)|MeshVersion|MFEM)[$a-z]");
    private static final Pattern NASTRAN_LINE =
            Pattern.compile("(?im)^[ \\t]*+(?:BEGIN[ \\t]++BULK|CEND\\b|GRID\\*?[ \\t,]++\\d)");

    private DeckFormats() {}

    /** Empty if the folder holds none of these formats. */
    static Optional<Input> readFolder(Path folder, CellData data) {
        if (Files.isRegularFile(folder.resolve("mesh.header"))) {
            throw data.error(InputFiles.refusal("Elmer"));
        }
        return Optional.empty();
    }

    /** Empty, with nothing consumed, if the file is in none of these formats. */
    static Optional<Input> read(TextInput in, CellData data) {
        Optional<String> name = nameOf(in.file(), in.ahead());
        if (name.isPresent()) {
            throw data.error(InputFiles.refusal(name.get()));
        }
        return Optional.empty();
    }

    private static Optional<String> nameOf(Path file, String head) {
        // These two are bare numbers, as METIS's files are, but their tools fix their names.
        String name = String.valueOf(file.getFileName());
        if (name.matches("mesh[.](header|nodes|elements|boundary)")
                && Files.exists(file.resolveSibling("mesh.header"))) {
            return Optional.of("Elmer");
        }
        if (name.matches(".*[.](ele|node)([.]gz)?")) {
            return Optional.of("TetGen or Triangle");
        }
        if (FLUENT.matcher(head).lookingAt()) {
            return Optional.of("Fluent");
        }
        if (UNV.matcher(head).lookingAt()) {
            return Optional.of("I-DEAS UNV");
        }
        if (UCD.matcher(head).lookingAt()) {
            return Optional.of("AVS UCD");
        }
        boolean nastran = NASTRAN_START.matcher(head).lookingAt()
                && NASTRAN_LINE.matcher(head).find();
        return nastran ? Optional.of("Nastran") : Optional.empty();
    }
}
