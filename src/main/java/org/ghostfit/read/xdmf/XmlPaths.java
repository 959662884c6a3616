package org.ghostfit.read.xdmf;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.text.TextInput;

/**
 * The part of XPath that XDMF files use: steps to children or descendants, by name, with tests of the position, of an
 * attribute, or of the name. Its cost is linear in the path and the file, which that of all XPath is not.
 */
final class XmlPaths {
    private static final Pattern STEP = Pattern.compile("(//?)(\\*|\\w+)");
    private static final Pattern TEST = Pattern.compile("\\[((?:[^\\]\"']++|\"[^\"]*+\"|'[^']*+'){0,40}+)]");
    private static final Pattern ATTRIBUTE = Pattern.compile("@(\\w+)\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)')");
    private static final Pattern SELF = Pattern.compile("self::(\\w+)");

    private XmlPaths() {}

    /** @param user the element that has the path, for errors */
    static List<XmlElement> select(XmlElement document, String path, XmlElement user, XdmfTree tree) {
        List<XmlElement> found = List.of(document);
        for (int at = 0; at < path.length(); ) {
            Matcher step = STEP.matcher(path).region(at, path.length());
            if (!step.lookingAt()) {
                throw unsupported(path, user);
            }
            List<String> tests = new ArrayList<>();
            Matcher test = TEST.matcher(path);
            for (at = step.end(); test.region(at, path.length()).lookingAt(); at = test.end()) {
                tests.add(test.group(1).strip());
            }
            Set<XmlElement> parents = new LinkedHashSet<>();
            found.forEach(element -> collect(element, step.group(1).equals("//"), parents));
            List<XmlElement> next = new ArrayList<>();
            for (XmlElement parent : parents) {
                tree.spend((1L + parent.children.size()) * (1 + tests.size()), user);
                List<XmlElement> chosen = parent.children.stream()
                        .filter(child -> step.group(2).equals("*") || child.is(step.group(2)))
                        .toList();
                for (int i = 0; i < tests.size() && !chosen.isEmpty(); i++) {
                    chosen = passing(chosen, tests.get(i)).orElseThrow(() -> unsupported(path, user));
                }
                next.addAll(chosen);
            }
            found = next;
        }
        return found;
    }

    private static void collect(XmlElement element, boolean below, Set<XmlElement> into) {
        if (into.add(element) && below) {
            element.children.forEach(child -> collect(child, true, into));
        }
    }

    /** Empty if the test is of no known kind. */
    private static Optional<List<XmlElement>> passing(List<XmlElement> elements, String test) {
        if (test.matches("[1-9]\\d{0,8}")) {
            return Optional.of(
                    elements.stream().skip(Integer.parseInt(test) - 1).limit(1).toList());
        }
        Matcher attribute = ATTRIBUTE.matcher(test);
        if (attribute.matches()) {
            String value = Objects.requireNonNullElse(attribute.group(2), attribute.group(3));
            return Optional.of(elements.stream()
                    .filter(element -> value.equals(element.attributes.get(attribute.group(1))))
                    .toList());
        }
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String part : test.split("\\sor\\s", -1)) {
            Matcher self = SELF.matcher(part.strip());
            if (!self.matches()) {
                return Optional.empty();
            }
            names.add(self.group(1));
        }
        return Optional.of(elements.stream()
                .filter(element -> names.contains(element.name))
                .toList());
    }

    private static GhostfitException unsupported(String path, XmlElement user) {
        return user.error("the path " + TextInput.quoted(path) + " is not supported; for an include,"
                + " `xmllint --xinclude IN > OUT` converts the file");
    }
}
