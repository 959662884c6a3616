package org.ghostfit.read.nastran;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.NamedPoints;

/**
 * The grid points and their coordinate systems, which may be defined before or after their use. Each
 * superelement is a scope with numbers of its own.
 */
final class Grids {

    private static final int NO_PLACE = -3;
    private static final int BLANK = -2;
    private static final long ID_MASK = (1L << Card.ID_BITS) - 1;
    private static final int MOST_NESTING = 100;

    /** The card of a coordinate system; a CORD1 card may define a second one from field 4 on. */
    private record Definition(Card card, int first) {}

    private final NamedPoints tags = new NamedPoints();
    private final IntArrayList systemOfNode = new IntArrayList();

    private final Map<Long, Definition> definitions = new HashMap<>();
    private final Map<Long, Optional<CoordinateSystem>> systems = new HashMap<>();
    private final Map<Integer, Integer> defaultSystem = new HashMap<>();

    private static long tag(int scope, long number) {
        return (long) scope << Card.ID_BITS | (number & ID_MASK);
    }

    int count() {
        return tags.count();
    }

    int node(int scope, long number) {
        int node = tags.node(tag(scope, number));
        if (node == systemOfNode.size()) {
            systemOfNode.add(NO_PLACE);
        }
        return node;
    }

    /** -1 if no card has named it. */
    int find(int scope, long number) {
        return tags.find(tag(scope, number));
    }

    void addGrid(int scope, Card card) {
        int node = node(scope, card.id(0, "a grid point's number"));
        if (!card.name().equals("GRID")) {
            systemOfNode.set(node, NO_PLACE);
            tags.define(node, 0, 0, 0);
            return;
        }
        systemOfNode.set(node, card.wholeOr(1, "a coordinate system", BLANK));
        if (!tags.define(node, card.real(2), card.real(3), card.real(4))) {
            throw card.error("GRID " + card.text(0) + " is defined twice, at different places");
        }
    }

    void addDefaults(int scope, Card card) {
        defaultSystem.put(scope, card.wholeOr(1, "a coordinate system", 0));
    }

    void addSystem(int scope, Card card) {
        definitions.put(tag(scope, card.whole(0, "a coordinate system", 0)), new Definition(card, 0));
        if (card.name().startsWith("CORD1") && !card.text(4).isEmpty()) {
            definitions.put(tag(scope, card.whole(4, "a coordinate system", 1)), new Definition(card, 4));
        }
    }

    /** All points in the basic system; none, with a warning, if one cannot be placed. */
    double[] points(CellData data) {
        int missing = tags.firstMissing();
        if (missing >= 0) {
            throw data.error("an element uses grid point " + (tags.tagOf(missing) & ID_MASK)
                    + ", which no GRID defines; is the deck cut short, or a part of another?");
        }
        double[] points = new double[3 * count()];
        for (int node = 0; node < count(); node++) {
            Optional<double[]> place = placeOf(node, 0);
            if (place.isEmpty()) {
                data.warn("the place of grid point " + (tags.tagOf(node) & ID_MASK) + " does not follow from GRID,"
                        + " CORD1 and CORD2 cards, so the mesh is read without coordinates and hanging faces");
                return new double[0];
            }
            System.arraycopy(place.get(), 0, points, 3 * node, 3);
        }
        return points;
    }

    private Optional<double[]> placeOf(int node, int nesting) {
        if (node < 0 || systemOfNode.getInt(node) < BLANK) {
            return Optional.empty();
        }
        int scope = (int) (tags.tagOf(node) >>> Card.ID_BITS);
        int system = systemOfNode.getInt(node);
        double[] local = tags.placeOf(node);
        return basic(scope, system == BLANK ? defaultSystem.getOrDefault(scope, 0) : system, local, nesting);
    }

    private Optional<double[]> basic(int scope, int system, double[] local, int nesting) {
        if (system == 0) {
            return Optional.of(local);
        }
        long tag = tag(scope, system);
        Optional<CoordinateSystem> known = systems.get(tag);
        if (known == null) {
            // A system that rests on itself finds this entry, and stays unknown.
            systems.put(tag, Optional.empty());
            Definition definition = definitions.get(tag);
            known = definition == null || nesting > MOST_NESTING
                    ? Optional.empty()
                    : resolve(scope, definition, nesting + 1);
            systems.put(tag, known);
        }
        return known.map(frame -> frame.toBasic(local));
    }

    private Optional<CoordinateSystem> resolve(int scope, Definition definition, int nesting) {
        Card card = definition.card;
        double[][] anchors = new double[3][];
        for (int i = 0; i < 3; i++) {
            Optional<double[]> anchor;
            if (card.name().startsWith("CORD1")) {
                anchor = placeOf(find(scope, card.id(definition.first + 1 + i, "a grid point")), nesting);
            } else {
                double[] local = {card.real(2 + 3 * i), card.real(3 + 3 * i), card.real(4 + 3 * i)};
                anchor = basic(scope, card.wholeOr(1, "a coordinate system", 0), local, nesting);
            }
            if (anchor.isEmpty()) {
                return Optional.empty();
            }
            anchors[i] = anchor.get();
        }
        return CoordinateSystem.through(card.name().charAt(5), anchors[0], anchors[1], anchors[2]);
    }
}
