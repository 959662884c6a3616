package org.ghostfit.read.abaqus;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/** Reads the mesh of an Abaqus or CalculiX deck: a flat one, or one part with one instance, with included files. */
public final class AbaqusReader {
    private static final int MOST_NESTING = 8;
    private static final int MOST_INCLUDED = 1000;
    private static final int MOST_PARAMETERS = 100;

    private final TextInput deck;
    private final Consumer<String> warn;
    private final MeshBuilder mesh;
    private final AbaqusNodes nodes = new AbaqusNodes();
    private final int[] listed = new int[Shape.HEXAHEDRON.nodes(2)];
    private final int[] corners = new int[Shape.HEXAHEDRON.corners()];
    private final Set<String> instanced = new HashSet<>();
    /** What the last keyword does with a data line; the lines may be in another file. */
    private Consumer<TextInput> dataLine = TextInput::nextLine;
    /** Each part and instance numbers its nodes anew. The rest of the deck has scope 0. */
    private int scope;

    private int scopes;
    private int scopeOfElements = -1;
    private int included;
    private boolean generatesNodes;
    private boolean tied;

    public AbaqusReader(TextInput deck, CellData data, Consumer<String> warn) {
        this.deck = deck;
        this.warn = warn;
        mesh = new MeshBuilder(deck, data);
    }

    public Input read() {
        lines(deck, 0);
        if (scope != 0) {
            throw deck.error("the file ends inside a part or an instance; is it cut short?");
        }
        if (!generatesNodes) {
            nodes.addPointsTo(mesh, deck);
        }
        if (tied) {
            warn.accept(deck.file() + ": ties, equations and contact are not counted, nor are the ghosts across them;"
                    + " list the cells that they join with --links");
        }
        return mesh.build("abaqus", nodes.count());
    }

    private void lines(TextInput in, int nesting) {
        in.punctuation(",");
        while (in.more()) {
            if (in.peek() != '*') {
                dataLine.accept(in);
            } else if (in.startsWith("**")) {
                in.nextLine();
            } else {
                keyword(in, nesting);
            }
        }
    }

    private void keyword(TextInput in, int nesting) {
        long line = in.line();
        Function<String, GhostfitException> error = cause -> in.errorAt(line, cause);
        String[] words = in.restOfLine().split(",", 2);
        String keyword = squeezed(words[0]);
        Map<String, String> parameters = parameters(words.length > 1 ? "," + words[1] : "", in);
        if (!keyword.equals("*INCLUDE")) {
            dataLine = TextInput::nextLine;
        }
        switch (keyword) {
            case "*NODE" -> dataLine = text -> nodes.read(scope, text);
            case "*ELEMENT" -> elements(squeezed(parameters.getOrDefault("TYPE", "")), error);
            case "*PART" -> scope = ++scopes;
            case "*INSTANCE" -> {
                scope = ++scopes;
                if (!instanced.add(squeezed(parameters.getOrDefault("PART", "")))) {
                    throw error.apply(assemblyRefusal());
                }
            }
            case "*ENDPART", "*ENDINSTANCE" -> scope = 0;
            case "*NGEN", "*NFILL", "*NCOPY" -> generatesNodes = true;
            case "*ELGEN", "*ELCOPY" ->
                throw error.apply(keyword + " is not supported; write the deck with every element listed");
            case "*CYCLICSYMMETRYMODEL" -> mesh.joins().warnOfPeriodic();
            case "*TIE",
                    "*EQUATION",
                    "*MPC",
                    "*CONTACTPAIR",
                    "*CONTACT",
                    "*COUPLING",
                    "*KINEMATICCOUPLING",
                    "*EMBEDDEDELEMENT",
                    "*SHELLTOSOLIDCOUPLING" -> tied = true;
            default -> {}
        }
        String input = parameters.get("INPUT");
        if (input != null && List.of("*INCLUDE", "*NODE", "*ELEMENT").contains(keyword)) {
            try (TextInput other = new TextInput(includedFile(input, nesting, error))) {
                lines(other, nesting + 1);
            }
        }
    }

    private static Map<String, String> parameters(String first, TextInput in) {
        Map<String, String> parameters = new HashMap<>();
        String text = first;
        while (true) {
            for (String parameter : text.split(",", -1)) {
                String[] pair = parameter.split("=", 2);
                parameters.put(
                        squeezed(pair[0]), pair.length > 1 ? pair[1].strip().replace("\"", "") : "");
            }
            // A comma continues the line, but some writers also leave one before the data.
            boolean continues = text.endsWith(",") && in.more() && Character.isLetter(in.peek());
            if (!continues || parameters.size() > MOST_PARAMETERS) {
                return parameters;
            }
            text = in.restOfLine();
        }
    }

    /** Blanks and letter case mean nothing in a keyword line. */
    private static String squeezed(String word) {
        return word.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
    }

    private Path includedFile(String name, int nesting, Function<String, GhostfitException> error) {
        if (nesting >= MOST_NESTING || ++included > MOST_INCLUDED) {
            throw error.apply("more than " + MOST_NESTING + " levels or " + MOST_INCLUDED
                    + " files are included; does a file include itself?");
        }
        try {
            Path file = deck.file().resolveSibling(name.replace('\\', '/'));
            if (Files.isRegularFile(file)) {
                return file;
            }
        } catch (InvalidPathException e) {
            // Worded below.
        }
        throw error.apply("the included file " + TextInput.quoted(name) + " is not found from the deck's folder");
    }

    private void elements(String type, Function<String, GhostfitException> error) {
        AbaqusElement element = AbaqusElement.of(type)
                .orElseThrow(() -> error.apply("Abaqus element type " + TextInput.quoted(type) + " is not supported"));
        if (element.shape() == Shape.POINT) {
            return;
        }
        if (scopeOfElements >= 0 && scopeOfElements != scope) {
            throw error.apply(assemblyRefusal());
        }
        scopeOfElements = scope;
        dataLine = in -> element(element, in);
    }

    private static String assemblyRefusal() {
        return "an assembly of several meshed parts or instances is not supported; write a flat input file";
    }

    private void element(AbaqusElement element, TextInput in) {
        in.number("an element number");
        for (int i = 0; i < element.nodes(); i++) {
            // Only a long element may go on without a comma; a short one that lacks a node must not eat the next.
            if (!in.accept(',') && element.nodes() <= Shape.TETRAHEDRON.nodes(2)) {
                in.requireOnLine("the element's last node");
            }
            listed[i] = in.number("a node of an element", 0, Integer.MAX_VALUE);
        }
        Shape shape = element.shape();
        for (int corner = 0; corner < shape.corners(); corner++) {
            corners[corner] = nodes.indexOf(scope, listed[element.placeOf(corner)]);
        }
        mesh.add(shape, corners);
        skipFurtherNodes(element, in);
    }

    /**
     * A beam may name one more node, which only orients it. And Gmsh writes elements for which it knows no type as the
     * first-order type, but with all their nodes.
     */
    private static void skipFurtherNodes(AbaqusElement element, TextInput in) {
        int count = element.nodes();
        while (in.accept(',')) {
            if (in.moreOnLine() ? in.peek() != ',' : !element.mayHave(count)) {
                in.number("a node of an element");
                count++;
            }
        }
        if (!element.mayHave(count)) {
            throw in.error("the element has " + count + " nodes, but its type has " + element.nodes());
        }
        in.endLine("the element's nodes");
    }
}
