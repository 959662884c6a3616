package org.ghostfit.read.abaqus;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.TextInput;

/** A keyword with its parameters, which may go on over several lines. */
final class KeywordLine {
    private static final int MOST_PARAMETERS = 100;

    private final TextInput in;
    private final long line;
    private final String keyword;
    private final Map<String, String> parameters = new HashMap<>();

    /** Reads it. */
    KeywordLine(TextInput in) {
        this.in = in;
        line = in.line();
        String text = in.restOfLine();
        keyword = squeezed(text.split(",", 2)[0]);
        addParameters(text);
        // A comma continues the line, but some writers also leave one before the data.
        while (text.endsWith(",")
                && in.more()
                && Character.isLetter(in.peek())
                && parameters.size() <= MOST_PARAMETERS) {
            text = in.restOfLine();
            addParameters(text);
        }
    }

    private void addParameters(String text) {
        for (String parameter : text.split(",", -1)) {
            String[] pair = parameter.split("=", 2);
            parameters.put(squeezed(pair[0]), pair.length > 1 ? pair[1].strip().replace("\"", "") : "");
        }
    }

    /** Blanks, quotes and letter case mean nothing in a name. */
    static String squeezed(String word) {
        return word.replaceAll("[\\s\"]", "").toUpperCase(Locale.ROOT);
    }

    String keyword() {
        return keyword;
    }

    /** As it is written. */
    Optional<String> text(String parameter) {
        return Optional.ofNullable(parameters.get(parameter));
    }

    /** Squeezed, and empty if it is missing. */
    String name(String parameter) {
        return squeezed(text(parameter).orElse(""));
    }

    GhostfitException error(String cause) {
        return in.errorAt(line, cause);
    }
}
