package org.ghostfit.read.xdmf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.read.container.StoredFiles;
import org.ghostfit.text.Decompressor;
import org.ghostfit.text.TextInput;

/**
 * An XDMF file with its includes and references, each followed only when it is needed. All that they bring counts
 * against the limit on unpacked data, as a few lines can name each other a billion times.
 */
final class XdmfTree {
    static final int MOST_DEPTH = 32;
    /** What it costs to visit an element, for that limit. */
    private static final int ELEMENT_BYTES = 16;

    final XmlFile main;
    final StoredFiles files;
    private final Map<Path, XmlFile> included = new HashMap<>();
    private final Map<List<Object>, List<XmlElement>> selected = new HashMap<>();
    private final Set<Path> counted = new HashSet<>();
    private long textBytes;
    private long spent;

    XdmfTree(TextInput in, StoredFiles files) {
        this.files = files;
        main = new XmlFile(in);
        textBytes = in.position();
        if (Files.isRegularFile(in.file())) {
            textBytes = 0;
            included.put(count(in.file()), main);
        }
    }

    static boolean isDataItem(XmlElement element) {
        return element.is("DataItem") || element.is("DataStructure") || element.is("Function");
    }

    /** Adds a file of text to the size, once, and returns its one name. */
    Path count(Path file) {
        try {
            Path real = file.toRealPath();
            textBytes += counted.add(real) ? Files.size(real) : 0;
            return real;
        } catch (IOException e) {
            throw GhostfitException.badInput(file + ": " + GhostfitException.cause(e));
        }
    }

    /** Of all files so far. */
    long size() {
        return textBytes + files.size();
    }

    void spend(long bytes, XmlElement user) {
        spent += bytes;
        if (spent > Decompressor.most(textBytes, 0) && spent > Decompressor.most(size(), 0)) {
            throw user.error(Decompressor.REFUSAL);
        }
    }

    /** The children, with whatever each include or reference among them stands for. */
    List<XmlElement> children(XmlElement parent) {
        List<XmlElement> children = new ArrayList<>();
        parent.children.forEach(child -> expand(child, children, 0));
        return children;
    }

    List<XmlElement> children(XmlElement parent, String name) {
        return children(parent).stream().filter(child -> child.is(name)).toList();
    }

    /** The first child of a name. No later include is followed, so a series may lack its later files. */
    Optional<XmlElement> first(XmlElement parent, String name) {
        for (XmlElement child : parent.children) {
            List<XmlElement> found = new ArrayList<>();
            if (child.is(name) || child.is("include")) {
                expand(child, found, 0);
            }
            Optional<XmlElement> first =
                    found.stream().filter(each -> each.is(name)).findFirst();
            if (first.isPresent()) {
                return first;
            }
        }
        return Optional.empty();
    }

    List<XmlElement> items(XmlElement parent) {
        return children(parent).stream().filter(XdmfTree::isDataItem).toList();
    }

    private void expand(XmlElement element, List<XmlElement> into, int depth) {
        spend(ELEMENT_BYTES, element);
        if (depth > MOST_DEPTH) {
            throw element.error("an include or a reference leads back to itself");
        }
        String reference = element.attribute("Reference");
        if (element.is("include") && !element.keyword("parse").equals("text")) {
            select(fileOf(element), pathOf(element), element).forEach(target -> expand(target, into, depth + 1));
        } else if (!reference.isEmpty()) {
            String path = reference.equalsIgnoreCase("XML") ? element.text() : reference;
            expand(select(element.file, path, element).get(0), into, depth + 1);
        } else {
            into.add(element);
        }
    }

    private List<XmlElement> select(XmlFile file, String path, XmlElement user) {
        List<XmlElement> found = selected.computeIfAbsent(
                List.of(file, path), unused -> XmlPaths.select(file.document, path, user, this));
        if (found.isEmpty()) {
            throw user.error("there is nothing at " + TextInput.quoted(path));
        }
        return found;
    }

    private XmlFile fileOf(XmlElement include) {
        String name = include.attribute("href");
        if (name.isEmpty()) {
            return include.file;
        }
        Path path = StoredFiles.resolve(include.file.in.file(), name);
        return included.computeIfAbsent(count(path), unused -> {
            try (TextInput in = new TextInput(path)) {
                return new XmlFile(in);
            }
        });
    }

    /** An XPointer is a path, or the positions of an element and those above it. */
    private static String pathOf(XmlElement include) {
        String pointer = include.attribute("xpointer");
        if (pointer.startsWith("element(") && pointer.endsWith(")")) {
            return inner(pointer).replaceAll("/(\\d+)", "/*[$1]");
        }
        return pointer.startsWith("xpointer(") && pointer.endsWith(")")
                ? inner(pointer)
                : pointer.isEmpty() ? "/*" : pointer;
    }

    private static String inner(String pointer) {
        return pointer.substring(pointer.indexOf('(') + 1, pointer.length() - 1).strip();
    }
}
