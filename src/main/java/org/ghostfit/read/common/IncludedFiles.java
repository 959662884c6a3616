package org.ghostfit.read.common;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.TextInput;

/** Reads the files that a deck includes, within limits that a file which includes itself soon reaches. */
public final class IncludedFiles {
    private static final int MOST_NESTING = 10;
    private static final int MOST_INCLUDED = 1000;

    private final Path deck;
    private final List<Path> folders = new ArrayList<>();
    private int nesting;
    private int included;
    private long bytes;

    public IncludedFiles(Path deck) {
        this.deck = deck;
    }

    /** Adds a folder to look in, by its path from the deck's. */
    public void searchIn(String folder) {
        NamedFiles.path(deck, folder).ifPresent(folders::add);
    }

    /**
     * Looks for a file from the deck's folder, then from that of the file that names it, then in the added folders.
     *
     * @param error words a fault at the line that names it
     * @return the error if it is not found, for a caller that cannot do without it
     */
    public Optional<GhostfitException> read(
            String name, Path from, Function<String, GhostfitException> error, Consumer<TextInput> reader) {
        if (nesting >= MOST_NESTING || ++included > MOST_INCLUDED) {
            throw error.apply("more than " + MOST_NESTING + " levels or " + MOST_INCLUDED
                    + " files are included; does a file include itself?");
        }
        Optional<Path> file = Stream.concat(
                        Stream.of(deck, from), folders.stream().map(folder -> folder.resolve("any")))
                .flatMap(sibling -> NamedFiles.beside(sibling, name).stream())
                .findFirst();
        if (file.isEmpty()) {
            return Optional.of(error.apply(
                    "the included file " + TextInput.quoted(name) + " is not found from the deck's folder"));
        }
        try (TextInput in = new TextInput(file.get())) {
            nesting++;
            reader.accept(in);
            nesting--;
            bytes += in.position();
        }
        return Optional.empty();
    }

    /** Of all that have been read. */
    public long bytes() {
        return bytes;
    }
}
