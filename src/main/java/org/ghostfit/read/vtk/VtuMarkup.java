package org.ghostfit.read.vtk;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.ChunkStream;
import org.ghostfit.text.TextInput;
import org.ghostfit.text.XmlStreams;
import org.jspecify.annotations.Nullable;

/**
 * The XML of a VTU file, as a stream of elements. Appended data is not XML, so the parser's input stops behind that
 * element's tag, and the file's cursor is left there. Document types, and so all entities, are refused.
 */
final class VtuMarkup {
    static final String APPENDED = "AppendedData";

    private final TextInput in;
    private final long linesBefore;
    private final XMLStreamReader xml;

    VtuMarkup(TextInput in) {
        this.in = in;
        linesBefore = in.line() - 1;
        try {
            xml = XmlStreams.open(markup(in));
        } catch (XMLStreamException e) {
            throw XmlStreams.malformed(e, in, linesBefore);
        }
    }

    private static InputStream markup(TextInput in) {
        return new ChunkStream() {
            private boolean appended;

            @Override
            protected byte @Nullable [] next() {
                if (appended || in.peek() == TextInput.END) {
                    return null;
                }
                if (in.startsWith("<!DOCTYPE") || in.startsWith("<!ENTITY")) {
                    throw in.error("an XML document type or entity is refused; a VTU file needs none");
                }
                appended = in.startsWith("<" + APPENDED);
                if (!appended) {
                    return in.bytesBefore('<');
                }
                StringBuilder tag = new StringBuilder();
                while (in.peek() != TextInput.END && in.peek() != '>' && tag.length() < CHUNK) {
                    tag.append(new String(in.bytesBefore('>'), StandardCharsets.UTF_8));
                }
                in.accept('>');
                return (tag + "></" + APPENDED + "></VTKFile>").getBytes(StandardCharsets.UTF_8);
            }
        };
    }

    /** Moves to the next start or end of an element, and tells whether there is one. */
    boolean nextTag() {
        int event;
        do {
            event = next();
        } while (event != XMLStreamConstants.END_DOCUMENT && !xml.isStartElement() && !xml.isEndElement());
        return event != XMLStreamConstants.END_DOCUMENT;
    }

    boolean isStart() {
        return xml.isStartElement();
    }

    String name() {
        return xml.getLocalName();
    }

    String attribute(String name, String otherwise) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise)
                .strip();
    }

    long number(String name, String otherwise, long most) {
        String text = attribute(name, otherwise);
        if (!text.matches("\\d{1,18}") || Long.parseLong(text) > most) {
            throw error(name + " is " + TextInput.quoted(text) + ", but must be from 0 to " + most);
        }
        return Long.parseLong(text);
    }

    double[] numbers(String name, String otherwise, int count) {
        String text = attribute(name, otherwise);
        String[] words = text.split("\\s+", -1);
        try {
            if (words.length == count) {
                return Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
            }
        } catch (NumberFormatException e) {
            // Worded below.
        }
        throw error(name + " is " + TextInput.quoted(text) + ", but must be " + count + " numbers");
    }

    long line() {
        return linesBefore + xml.getLocation().getLineNumber();
    }

    GhostfitException error(String cause) {
        return in.errorAt(line(), cause);
    }

    /** The text of the element that has just started, without that of its children. */
    InputStream text() {
        return new ChunkStream() {
            private int depth = 1;

            @Override
            protected byte @Nullable [] next() {
                int event = VtuMarkup.this.next();
                depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
                boolean own = depth == 1 && (xml.isCharacters() || event == XMLStreamConstants.CDATA);
                return depth == 0 ? null : own ? xml.getText().getBytes(StandardCharsets.UTF_8) : new byte[0];
            }
        };
    }

    private int next() {
        try {
            return xml.next();
        } catch (XMLStreamException e) {
            throw XmlStreams.malformed(e, in, linesBefore);
        }
    }
}
