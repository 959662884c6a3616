package org.ghostfit.text;

import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ghostfit.base.GhostfitException;

/** The XML parser as all readers use it: it reads no document type, and so expands and fetches nothing. */
public final class XmlStreams {
    private XmlStreams() {}

    public static XMLStreamReader open(InputStream markup) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        return factory.createXMLStreamReader(new InputStreamReader(markup, StandardCharsets.UTF_8));
    }

    /** The parser's complaint, for markup that starts after so many lines of the file. */
    public static GhostfitException malformed(XMLStreamException e, TextInput in, long linesBefore) {
        String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
        long line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
        return in.errorAt(linesBefore + line, "the XML is damaged or cut short: " + cause);
    }
}
