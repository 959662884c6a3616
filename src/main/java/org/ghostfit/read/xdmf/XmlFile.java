package org.ghostfit.read.xdmf;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ghostfit.text.ChunkStream;
import org.ghostfit.text.TextInput;
import org.ghostfit.text.XmlStreams;
import org.jspecify.annotations.Nullable;

/**
 * The tree of an XML file. The parser never sees the document type, and a reference to a declared entity reaches it as
 * plain text, so it expands none. PETSc names its HDF5 file by an entity, which {@link #fileName} looks up.
 */
final class XmlFile {
    static final String NO_ENTITIES = "an XML entity may only stand for the name of a data file, and"
            + " `xmllint --noent IN > OUT` writes out others";

    private static final Pattern COMMENT = Pattern.compile("<!--.*?(?:-->|\\z)", Pattern.DOTALL);
    private static final Pattern FIRST_TAG = Pattern.compile("<[A-Za-z_]");
    private static final Pattern DECLARATION =
            Pattern.compile("<!ENTITY(?:\\s+([\\w.-]+)\\s+(?:\"([^\"<&%]{0,1024})\"|'([^'<&%]{0,1024})')\\s*>)?");
    private static final Pattern REFERENCE = Pattern.compile("&([\\w.-]+);");
    private static final int MOST_DEPTH = 100;
    private static final int MOST_ENTITIES = 100;

    final TextInput in;
    /** Above the root element. */
    final XmlElement document = new XmlElement(this, "", 1);

    private final Map<String, String> entities = new HashMap<>();
    private final long linesBefore;

    XmlFile(TextInput in) {
        this.in = in;
        String head =
                COMMENT.matcher(in.ahead()).replaceAll(found -> found.group().replaceAll("[^\r\n]", " "));
        Matcher tag = FIRST_TAG.matcher(head);
        String prolog = head.substring(0, tag.find() ? tag.start() : 0);
        for (Matcher found = DECLARATION.matcher(prolog); found.find(); ) {
            if (found.group(1) == null || entities.size() == MOST_ENTITIES) {
                throw in.fileError("an entity is refused: " + NO_ENTITIES);
            }
            String value = Objects.requireNonNullElse(found.group(2), found.group(3));
            entities.putIfAbsent(
                    found.group(1), new String(value.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
        }
        linesBefore = (prolog + "<").lines().count() - 1;
        in.skipBytes(prolog.length(), "its first element");
        try {
            read(XmlStreams.open(markup()));
        } catch (XMLStreamException e) {
            throw XmlStreams.malformed(e, in, linesBefore);
        }
    }

    private InputStream markup() {
        return new ChunkStream() {
            @Override
            protected byte @Nullable [] next() {
                if (in.peek() == TextInput.END) {
                    return null;
                }
                if (in.peek() == '&' && entities.keySet().stream().anyMatch(name -> in.startsWith("&" + name + ";"))) {
                    in.accept('&');
                    return "&amp;".getBytes(StandardCharsets.UTF_8);
                }
                return in.bytesBefore('&');
            }
        };
    }

    private void read(XMLStreamReader xml) throws XMLStreamException {
        Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
        while (xml.hasNext()) {
            int event = xml.next();
            XmlElement parent = open.getLast();
            if (event == XMLStreamConstants.START_ELEMENT) {
                String name = xml.getLocalName();
                XmlElement element = new XmlElement(
                        this,
                        name.substring(name.indexOf(':') + 1),
                        linesBefore + xml.getLocation().getLineNumber());
                for (int i = 0; i < xml.getAttributeCount(); i++) {
                    element.attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
                }
                if (open.size() > MOST_DEPTH) {
                    throw element.error("the elements are nested over " + MOST_DEPTH + " deep");
                }
                parent.children.add(element);
                open.addLast(element);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                open.removeLast();
            } else if ((xml.isCharacters() || event == XMLStreamConstants.CDATA) && XdmfTree.isDataItem(parent)) {
                parent.pieces.add(xml.getText().getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    /** A short text that names a data file, with the names that entities stand for. */
    String fileName(String text) {
        return REFERENCE
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(entities.getOrDefault(found.group(1), found.group())));
    }
}
