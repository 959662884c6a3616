package org.ghostfit.read.xdmf;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.ChunkStream;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** An element of an XDMF file. Names have no prefix, and their letter case does not count. */
final class XmlElement {
    private static final int LONGEST_TEXT = 1 << 14;

    final XmlFile file;
    final String name;
    final long line;
    final Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    /** As they are written, with includes. */
    final List<XmlElement> children = new ArrayList<>();
    /** Only a data item keeps its text. It stays in pieces of bytes until it is needed. */
    final List<byte[]> pieces = new ArrayList<>();

    XmlElement(XmlFile file, String name, long line) {
        this.file = file;
        this.name = name;
        this.line = line;
    }

    boolean is(String wanted) {
        return name.equalsIgnoreCase(wanted);
    }

    /** The first of these attributes that is there; otherwise empty. */
    String attribute(String... names) {
        for (String each : names) {
            String value = attributes.get(each);
            if (value != null) {
                return value.strip();
            }
        }
        return "";
    }

    /** The same in lower case. */
    String keyword(String... names) {
        return attribute(names).toLowerCase(Locale.ROOT);
    }

    /** The whole numbers of an attribute. */
    long[] numbers(String... names) {
        String text = attribute(names);
        try {
            return text.isEmpty()
                    ? new long[0]
                    : Arrays.stream(text.split("\\s+", -1))
                            .mapToLong(Long::parseLong)
                            .toArray();
        } catch (NumberFormatException e) {
            throw error(names[0] + " is " + TextInput.quoted(text) + ", but must be whole numbers"
                    + (text.contains("&") ? "; " + XmlFile.NO_ENTITIES : ""));
        }
    }

    long number(String attribute, long otherwise) {
        long[] numbers = numbers(attribute);
        return numbers.length == 0 ? otherwise : numbers[0];
    }

    long textLength() {
        return pieces.stream().mapToLong(piece -> piece.length).sum();
    }

    /** A short text, such as a path. */
    String text() {
        if (textLength() > LONGEST_TEXT) {
            throw error("a data item has " + textLength() + " characters where a path belongs");
        }
        StringBuilder text = new StringBuilder();
        pieces.forEach(piece -> text.append(new String(piece, StandardCharsets.UTF_8)));
        return text.toString().strip();
    }

    InputStream stream() {
        return new ChunkStream() {
            private int next;

            @Override
            protected byte @Nullable [] next() {
                return next < pieces.size() ? pieces.get(next++) : null;
            }
        };
    }

    GhostfitException error(String cause) {
        return file.in.errorAt(line, cause);
    }
}
