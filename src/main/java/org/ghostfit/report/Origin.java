package org.ghostfit.report;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Where a report comes from, so that a reader can make it again.
 *
 * @param words ghostfit's command line
 * @param model in words, what a part stores
 */
public record Origin(String input, List<String> words, String model) {
    public static String version() {
        return Objects.requireNonNullElse(Origin.class.getPackage().getImplementationVersion(), "unreleased");
    }

    /** As a shell takes it. */
    public String command() {
        return words.stream().map(Origin::quoted).collect(Collectors.joining(" ", "ghostfit ", ""));
    }

    /** One word for a POSIX shell. */
    public static String quoted(Object word) {
        String text = word.toString();
        return text.matches("[\\p{L}\\d_@%+=:,./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
