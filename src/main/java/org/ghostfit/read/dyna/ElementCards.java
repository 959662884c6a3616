package org.ghostfit.read.dyna;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.LongToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.MeshBuilder;

/** The cards under one {@code *ELEMENT} keyword. Its options say how many more follow each element's own. */
final class ElementCards {
    private static final int NODES_PER_CARD = 10;

    /** By kind of element, the cards that each option adds. */
    private static final Map<String, Map<String, Integer>> OPTIONS = Map.of(
            "SOLID", options("ORTHO 2 DOF 1 TET4TOTET10 0 T4TOT10 0 T4TOT15 0 H8TOH20 0 H8TOH27 0 H8TOH64 0 P6TOP21 0"),
            "TSHELL", options("BETA 1 COMPOSITE 0"),
            "SHELL", options("THICKNESS 0 BETA 0 MCID 0 OFFSET 1 DOF 1 COMPOSITE 0 LONG 0 SHL4 0 TO 0 SHL8 0"),
            "BEAM", options("THICKNESS 1 SCALAR 1 SCALR 1 SECTION 1 PID 1 OFFSET 1 ORIENTATION 1 WARPAGE 1 ELBOW 1"));

    /** A solid of higher order is named by its shape and its number of nodes. */
    private static final Pattern HIGH_ORDER = Pattern.compile("H20|H27|H64|T10|T15|T20|P21|P40");

    private static final Map<Character, Shape> SOLIDS =
            Map.of('H', Shape.HEXAHEDRON, 'T', Shape.TETRAHEDRON, 'P', Shape.PRISM);

    private final Cards cards;
    private final String kind;
    private final List<String> options;
    private final LongToIntFunction nodes;
    private final MeshBuilder mesh;
    private String highOrder = "";
    private int optionCards;
    private boolean onTwoLines;

    private static Map<String, Integer> options(String table) {
        String[] words = table.split(" ", -1);
        return IntStream.range(0, words.length / 2)
                .boxed()
                .collect(Collectors.toMap(i -> words[2 * i], i -> Integer.parseInt(words[2 * i + 1])));
    }

    /** Whether the words of a keyword, after ELEMENT, are those of lines, surfaces or solids. */
    static boolean areCells(List<String> words) {
        return OPTIONS.containsKey(words.get(0)) && !words.contains("SOURCE") && !words.contains("PULLEY");
    }

    /** @param nodes numbers a node by its tag */
    ElementCards(Cards cards, List<String> words, LongToIntFunction nodes, MeshBuilder mesh) {
        this.cards = cards;
        this.nodes = nodes;
        this.mesh = mesh;
        kind = words.get(0);
        options = words.subList(1, words.size());
        for (String option : options) {
            Integer more = OPTIONS.getOrDefault(kind, Map.of()).get(option);
            if (kind.equals("SOLID") && HIGH_ORDER.matcher(option).matches()) {
                highOrder = option;
            } else if (more == null) {
                throw cards.error("*ELEMENT_" + String.join("_", words) + " is not supported");
            } else {
                optionCards += more;
            }
        }
    }

    /** @param parts takes each element's part */
    void read(DoubleConsumer parts) {
        for (boolean any = false; cards.next(Cards.ID); any = true) {
            // The layers of a composite take any number of cards, but each has a thickness.
            if (any && options.contains("COMPOSITE") && cards.hasDecimal()) {
                continue;
            }
            cards.id(0, "an element's number");
            double part = cards.label(1);
            parts.accept(part);
            mesh.details().label((int) part);
            int more =
                    switch (kind) {
                        case "SHELL" -> shell();
                        case "BEAM" -> beam();
                        default -> solid();
                    };
            for (int card = 0; card < more + optionCards; card++) {
                cards.require("the options of an element", Cards.COORDINATE);
            }
        }
    }

    private void add(Shape shape, int first, int nodeCount) {
        int[] corners = new int[shape.corners()];
        Arrays.setAll(corners, i -> nodes.applyAsInt(cards.id(first + i, "a node of an element")));
        mesh.add(shape, corners);
        mesh.details().passOverNodes(shape, nodeCount);
    }

    /** Like the next two, it adds the element, and tells how many more cards its nodes ask for. */
    private int shell() {
        int count = cards.filled() - 2;
        add(cards.whole(5, "a node of an element") == 0 ? Shape.TRIANGLE : Shape.QUADRANGLE, 2, count);
        boolean thick = options.contains("THICKNESS") || options.contains("BETA") || options.contains("MCID");
        return !thick ? 0 : count > Shape.QUADRANGLE.corners() ? 2 : 1;
    }

    /** A spot weld may have one node. A third only orients the section. */
    private int beam() {
        add(cards.whole(3, "a node of an element") == 0 ? Shape.POINT : Shape.LINE, 2, 0);
        return 0;
    }

    /** Lesser shapes repeat nodes, which the builder sees. The nodes are on the first card, or on those after it. */
    private int solid() {
        boolean below = cards.filled() <= 2;
        if (below) {
            cards.require("the nodes of an element", Cards.ID);
        } else if (onTwoLines) {
            throw cards.error("expected an element's number and part alone; solids of over ten nodes need their option,"
                    + " as in *ELEMENT_SOLID_H20");
        }
        onTwoLines = below;
        int first = below ? 0 : 2;
        if (!highOrder.isEmpty()) {
            int count = Integer.parseInt(highOrder.substring(1));
            add(Objects.requireNonNull(SOLIDS.get(highOrder.charAt(0))), first, count);
            return (count - 1) / NODES_PER_CARD;
        }
        int count = Math.min(cards.filled(), NODES_PER_CARD) - first;
        Shape shape =
                switch (count) {
                    case 4, NODES_PER_CARD -> Shape.TETRAHEDRON;
                    case 6 -> Shape.PRISM;
                    default -> Shape.HEXAHEDRON;
                };
        add(shape, first, count);
        return 0;
    }
}
