package org.ghostfit.read.dyna;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.IncludedFiles;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NamedPoints;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** Reads the mesh of an LS-DYNA keyword deck, with the files that it includes. */
public final class DynaReader {
    /** Abaqus has no underscore in a keyword, and no columns in its nodes. */
    private static final Pattern TELLING_LINE = Pattern.compile("(?im)^[*](?:KEYWORD\\b"
            + "|(?:ELEMENT|CONTROL|DATABASE|SECTION|MAT|SET|DEFINE|INCLUDE)_[A-Z0-9]"
            + "|NODE[ +%]*+\\R(?:[$]| *+\\d++ ++[-\\d.][^,\\r\\n]*+$))");

    private static final Pattern ABAQUS_LINE = Pattern.compile("(?im)^[*](?:ELEMENT *,|HEADING)");

    /** A sign after the name sets the form of that keyword's cards. */
    private static final Pattern KEYWORD = Pattern.compile("(?s)[*](\\w*+) *+([-+%]?).*");

    private static final Pattern TIES =
            Pattern.compile("CONTACT_.*|CONSTRAINED_(?!GLOBAL|LOCAL).*|ELEMENT_(DISCRETE(_LCO)?|SEATBELT)");

    private static final Pattern UNSUPPORTED = Pattern.compile(
            "PART_DUPLICATE|INCLUDE_(NASTRAN|BINARY|TRANSFORM_BINARY|AUTO_OFFSET.*)|ELEMENT_GENERALIZED.*");

    /** What {@code *INCLUDE_TRANSFORM} adds to the numbers of a file's nodes, parts and sets. */
    private record Offsets(long node, long part, long set) {}

    private final TextInput deck;
    private final CellData data;
    private final MeshBuilder mesh;
    private final IncludedFiles includes;
    private final NamedPoints points = new NamedPoints();
    private final CyclicSets cyclic = new CyclicSets();
    private final @Nullable DoubleArrayList parts;
    private boolean tied;
    private boolean moved;

    public DynaReader(TextInput deck, CellData data) {
        this.deck = deck;
        this.data = data;
        mesh = new MeshBuilder(data);
        includes = new IncludedFiles(deck.file());
        parts = data.wants("pid") ? data.start("pid", 1) : null;
    }

    /** Whether the start of a file has a line that only LS-DYNA has. */
    public static boolean shows(String head) {
        return TELLING_LINE.matcher(head).find() && !ABAQUS_LINE.matcher(head).find();
    }

    public Input read() {
        if (!read(deck, Cards.Form.STANDARD, new Offsets(0, 0, 0))) {
            throw deck.error("the deck ends without *END; is it cut short? If not, add that line");
        }
        if (mesh.elements() == 0) {
            throw data.error("the LS-DYNA deck has no beam, shell or solid element");
        }
        if (points.firstMissing() >= 0) {
            throw data.error("an element uses node " + points.tagOf(points.firstMissing())
                    + ", which no *NODE defines; is the deck cut short, or a part of another?");
        }
        if (moved) {
            data.warn(
                    "transformations of nodes are not applied, so the mesh is read without coordinates and hanging faces");
        } else {
            mesh.addPoints(points.places(), 3);
        }
        if (tied) {
            data.warnOfTies("springs, constraints and contact");
        }
        cyclic.pair(points, mesh.joins());
        return mesh.build("ls-dyna", points.count());
    }

    /** Tells whether the file is known to be whole: one that starts with *KEYWORD ends with *END. */
    private boolean read(TextInput in, Cards.Form inherited, Offsets offsets) {
        Cards cards = new Cards(in);
        Cards.Form usual = inherited;
        boolean begun = false;
        for (Matcher line = KEYWORD.matcher(cards.nextKeyword()); line.matches(); line.reset(cards.nextKeyword())) {
            String name = line.group(1);
            if (name.equals("END")) {
                return true;
            }
            if (name.startsWith("KEYWORD")) {
                begun = true;
                usual = formOf(line.group().replace(" ", ""), usual);
            }
            cards.form = switch (line.group(2)) {
                case "+" -> Cards.Form.LONG;
                case "%" -> Cards.Form.TEN_COLUMNS;
                case "-" -> Cards.Form.STANDARD;
                default -> usual;
            };
            keyword(name, cards, usual, offsets);
        }
        return !begun;
    }

    /** LONG=K and LONG=S are about what the solver writes, and what it reads is then standard. */
    private static Cards.Form formOf(String line, Cards.Form otherwise) {
        if (line.contains("LONG=Y")) {
            return Cards.Form.LONG;
        }
        return line.contains("I10=Y")
                ? Cards.Form.TEN_COLUMNS
                : line.contains("LONG=S") ? Cards.Form.STANDARD : otherwise;
    }

    private void keyword(String name, Cards cards, Cards.Form usual, Offsets offsets) {
        switch (name) {
            case "NODE", "NODE_MERGE" -> nodes(cards, offsets);
            case "NODE_TRANSFORM", "PART_MOVE" -> moved = true;
            case "INCLUDE" -> {
                for (String file = fileName(cards); !file.isEmpty(); file = fileName(cards)) {
                    include(file, cards, usual, offsets);
                }
            }
            case "INCLUDE_PATH", "INCLUDE_PATH_RELATIVE" -> {
                for (String folder = fileName(cards); !folder.isEmpty(); folder = fileName(cards)) {
                    includes.searchIn(folder);
                }
            }
            case "INCLUDE_TRANSFORM" -> includeTransformed(cards, usual, offsets);
            case "SET_NODE", "SET_NODE_TITLE", "SET_NODE_LIST", "SET_NODE_LIST_TITLE" ->
                cyclic.readSet(cards, name.endsWith("TITLE"), offsets.node, offsets.set);
            case "BOUNDARY_CYCLIC", "BOUNDARY_CYCLIC_ID" ->
                cyclic.readBoundary(cards, name.endsWith("ID"), offsets.set);
            case "ELEMENT_SPH", "ELEMENT_SPH_VOLUME", "ELEMENT_DISCRETE_SPHERE", "ELEMENT_DISCRETE_SPHERE_VOLUME" ->
                data.warn("particles are no cells, and get no part");
            default -> other(name, cards, offsets);
        }
    }

    private void other(String name, Cards cards, Offsets offsets) {
        tied |= TIES.matcher(name).matches();
        if (UNSUPPORTED.matcher(name).matches()) {
            throw cards.error("*" + name + " is not supported; save the model as one plain deck in LS-PrePost");
        }
        List<String> words = List.of(name.split("_", -1));
        if (words.size() > 1
                && words.get(0).equals("ELEMENT")
                && ElementCards.areCells(words.subList(1, words.size()))) {
            new ElementCards(cards, words.subList(1, words.size()), tag -> points.node(tag + offsets.node), mesh)
                    .read(parts == null ? part -> {} : part -> parts.add(part + (double) offsets.part));
        }
    }

    private void nodes(Cards cards, Offsets offsets) {
        while (cards.next(Cards.ID, Cards.COORDINATE, Cards.COORDINATE, Cards.COORDINATE, Cards.ID)) {
            long tag = cards.id(0, "a node's number") + offsets.node;
            double[] place = new double[3];
            Arrays.setAll(place, axis -> cards.real(1 + axis, "a coordinate"));
            if (!points.define(points.node(tag), place)) {
                throw cards.error("node " + tag + " is defined twice, at different places");
            }
        }
    }

    /** A name goes on after a line that ends in a blank and a plus. Empty if the keyword has no more. */
    private static String fileName(Cards cards) {
        StringBuilder name = new StringBuilder();
        while (cards.hasCard()) {
            String text = cards.text().strip();
            name.append(text.endsWith(" +") ? text.substring(0, text.length() - 2) : text);
            if (!name.isEmpty() && !text.endsWith(" +")) {
                break;
            }
        }
        return name.toString();
    }

    private void includeTransformed(Cards cards, Cards.Form usual, Offsets outer) {
        String file = fileName(cards);
        cards.require("the offsets of an included file", Cards.USUAL);
        Offsets offsets = new Offsets(
                outer.node + cards.whole(0, "the offset of nodes"),
                outer.part + cards.whole(2, "the offset of parts"),
                outer.set + cards.whole(4, "the offset of sets"));
        // Then come more offsets, factors of which the third is for lengths, and the number of a transformation.
        for (int card = 0; card < 3 && cards.hasCard(); card++) {
            cards.require("a transformation", Cards.USUAL);
            moved |= card == 1 && cards.filled() > 2 && cards.label(2) != 0 && cards.label(2) != 1;
            moved |= card == 2 && cards.filled() > 0;
        }
        include(file, cards, usual, offsets);
    }

    private void include(String name, Cards cards, Cards.Form usual, Offsets offsets) {
        includes.read(name, cards.in.file(), cards::error, in -> {
                    if (!read(in, usual, offsets)) {
                        data.warn(
                                "the included file " + TextInput.quoted(name) + " ends without *END; is it cut short?");
                    }
                })
                .ifPresent(missing -> {
                    throw missing;
                });
    }
}
