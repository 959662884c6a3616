package org.ghostfit.read.abaqus;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.text.TextInput;

/** The element types of one deck. The shape of some is known only once all of it is read. */
final class ElementTypes {
    /** A tetrahedron in CalculiX; in Abaqus, a quadrangle on the wall of a cavity. */
    private static final String FLUID = "F3D4";

    private final CellData data;
    private final Map<String, KeywordLine> userTypes = new HashMap<>();
    private final Map<String, KeywordLine> expected = new HashMap<>();
    private final Map<AbaqusNodes, Boolean> flat = new HashMap<>();
    private final Set<String> guessed = new HashSet<>();
    private boolean hasCavity;

    ElementTypes(CellData data) {
        this.data = data;
    }

    /** Takes a keyword {@code *USER ELEMENT}. */
    void define(KeywordLine line) {
        userTypes.put(line.name("TYPE"), line);
    }

    /** Takes a keyword {@code *ELEMENT} of a user type that is yet to be defined. */
    void expect(KeywordLine line) {
        expected.putIfAbsent(line.name("TYPE"), line);
    }

    static GhostfitException refusal(KeywordLine line) {
        return line.error("Abaqus element type " + TextInput.quoted(line.name("TYPE")) + " is not supported; put a"
                + " standard type with the same nodes in its place, as in: sed 's/OLD/C3D8/' FILE > new.inp");
    }

    void noteCavity() {
        hasCavity = true;
    }

    /** A user element is a solid at first, which never has fewer corners than the plane element of as many nodes. */
    Optional<AbaqusElement> forReading(String type) {
        KeywordLine user = userTypes.get(type);
        if (user == null) {
            return AbaqusElement.of(type);
        }
        String nodes = user.name("NODES");
        return nodes.matches("\\d{1,4}") ? AbaqusElement.withNodes(Integer.parseInt(nodes), true) : Optional.empty();
    }

    AbaqusElement of(ElementBlock block, AbaqusNodes nodes) {
        AbaqusElement element = block.element();
        if (hasCavity && block.type.equals(FLUID)) {
            return new AbaqusElement(Shape.QUADRANGLE, element.nodes());
        }
        KeywordLine early = expected.get(block.type);
        if (early != null && !forReading(block.type).equals(Optional.of(element))) {
            throw refusal(early);
        }
        KeywordLine user = userTypes.get(block.type);
        if (user == null) {
            return element;
        }
        boolean plane = user.name("COORDINATES").equals("2") || flat.computeIfAbsent(nodes, AbaqusNodes::isFlat);
        AbaqusElement guess = AbaqusElement.withNodes(element.nodes(), !plane)
                .orElseThrow(
                        () -> user.error("no plane shape has the " + element.nodes() + " nodes of this user element"));
        if (guessed.add(block.type)) {
            data.warn(
                    "the user element " + TextInput.quoted(block.type) + " does not name its shape, and is taken for a "
                            + guess.shape().name().toLowerCase(Locale.ROOT) + " with its corners first");
        }
        return guess;
    }
}
