package org.ghostfit.read.nastran;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.IncludedFiles;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;
import org.jspecify.annotations.Nullable;

/** Reads the mesh of a Nastran deck, or of bulk data alone, with its included files. */
public final class NastranReader {
    static final String FLATTEN = "run Nastran with ECHO=PUNCH, and give the .pch file that lists every card";

    private static final Pattern SHORT_NUMBER = Pattern.compile("\\d{1,9}");
    private static final int LONGEST_NAME = 4096;

    private static final Pattern TELLING_LINE = Pattern.compile(
            "(?im)^[ \\t]*+(?:BEGIN[ \\t]++BULK|CEND\\b"
                    + "|SOL[ \\t]++\\w++[ \\t]*+(?:$|[$,])|INCLUDE[ \\t]*+'|(GRID|MAT1|PSHELL|PSOLID|FORCE|SPC1|PLOAD4|C\\w{3,7}+)\\*?[ \\t,]++\\d)");
    private static final Pattern STATEMENT =
            Pattern.compile("(?i) *+(INCLUDE|BEGIN|CEND|ENDDATA|END ++(?:BULK|DATA))\\b(.*)");

    private static final Set<String> POINTS = Set.of("GRID", "GRIDB");
    private static final Set<String> SYSTEMS = Set.of("CORD1R", "CORD1C", "CORD1S", "CORD2R", "CORD2C", "CORD2S");
    private static final Set<String> CYCLIC = Set.of("CYJOIN", "CYSYM", "CYCSET");
    private static final Set<String> GENERATORS = Set.of("CGEN", "GRIDG", "GRIDU");
    private static final Set<String> TIES = Set.of(("RBE1 RBE2 RBE3 RBAR RBAR1 RROD RTRPLT RSPLINE RSSCON RJOINT MPC"
                    + " CBUSH CBUSH1D CGAP CWELD CFAST CSEAM CELAS1 CELAS2 BCTSET BGSET BCTABLE BCTABL1 BCONECT"
                    + " CBUSH2D CVISC CDAMP1 CDAMP2 GENEL CRAC2D CRAC3D CHACAB CHACBR BCONP BCBODY SECONCT CSUPER")
            .split(" ", -1));

    private final TextInput deck;
    private final CellData data;
    private final MeshBuilder mesh;
    private final @Nullable DoubleArrayList properties;
    private final IncludedFiles includes;
    private final Grids grids = new Grids();
    private final CyclicSides cyclic = new CyclicSides();
    private final Replication cards = new Replication(NastranReader::isRead, this::add);
    private final Map<String, Integer> scopes = new HashMap<>(Map.of("", 0));
    private final int[] corners = new int[Shape.HEXAHEDRON.corners()];
    /** The card whose lines are being read. */
    private @Nullable Card open;
    /** A file that is missing does no harm if it turns out to stand before the bulk data. */
    private @Nullable GhostfitException missingFile;

    private int scope;

    private boolean inCaseControl;
    private boolean begun;
    private boolean ended;
    /** Whether the latest card is one that is read, or may be the start of one. */
    private boolean lastIsMesh;

    private boolean tied;

    public NastranReader(TextInput deck, CellData data) {
        this.deck = deck;
        this.data = data;
        mesh = new MeshBuilder(data);
        includes = new IncludedFiles(deck.file());
        properties = data.wants("pid") ? data.start("pid", 1) : null;
    }

    /** Whether the start of a file has a line that only Nastran has. */
    public static boolean shows(String head) {
        for (Matcher line = TELLING_LINE.matcher(head); line.find(); ) {
            String name = line.group(1) == null ? "" : line.group(1).toUpperCase(Locale.ROOT);
            if (!name.startsWith("C") || isRead(name)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isRead(String name) {
        return NastranElement.BY_NAME.containsKey(name)
                || POINTS.contains(name)
                || SYSTEMS.contains(name)
                || CYCLIC.contains(name)
                || name.equals("GRDSET");
    }

    public Input read() {
        DeckLines lines = new DeckLines(deck);
        read(lines);
        if (missingFile != null) {
            throw missingFile;
        }
        if (begun && !ended && !lines.ended() && lastIsMesh) {
            throw deck.errorAt(
                    lines.line(), "the deck ends within a line of the mesh, and without ENDDATA; is it cut short?");
        }
        if (mesh.elements() == 0) {
            throw data.error("the Nastran deck has no line, surface or volume element");
        }
        mesh.addPoints(grids.points(data), 3);
        cyclic.pair(grids, mesh.joins());
        if (begun && !ended) {
            data.warn("the deck ends without ENDDATA; is it cut short?");
        }
        if (tied) {
            data.warnOfTies("rigid elements, springs, constraints and contact");
        }
        return mesh.build("nastran", grids.count());
    }

    private void read(DeckLines lines) {
        Matcher statement = STATEMENT.matcher("");
        for (String text; !ended && (text = lines.next()) != null; ) {
            if (statement.reset(text).matches()) {
                closeCard();
                switch (statement.group(1).toUpperCase(Locale.ROOT)) {
                    case "INCLUDE" -> include(fileName(statement.group(2).strip(), lines), lines);
                    case "BEGIN" -> begin(statement.group(2));
                    case "CEND" -> inCaseControl = true;
                    default -> ended = true;
                }
            } else if (!inCaseControl && !Card.continues(text)) {
                closeCard();
                open = Card.of(text, lines);
            } else if (open != null) {
                open.addLine(text);
            }
        }
        closeCard();
    }

    private void begin(String rest) {
        String part = rest.toUpperCase(Locale.ROOT).replaceAll("BULK|[ =]", "").replaceFirst("^SUPER0$", "");
        // Only a numbered section is a scope; other words there are remarks.
        String name = part.matches("[A-Z]++\\d.*") ? part.replaceFirst("^([A-Z]++\\d++).*", "$1") : "";
        scopes.putIfAbsent(name, scopes.size());
        scope = scopes.getOrDefault(name, 0);
        missingFile = begun ? missingFile : null;
        inCaseControl = false;
        begun = true;
    }

    /** A name in quotes may go on over several lines. */
    private static String fileName(String first, DeckLines lines) {
        if (!first.startsWith("'") && !first.startsWith("\"")) {
            return first;
        }
        String quote = first.substring(0, 1);
        StringBuilder name = new StringBuilder(first.substring(1));
        while (name.indexOf(quote) < 0) {
            String more = lines.next();
            if (more == null || name.length() > LONGEST_NAME) {
                throw lines.source().errorAt(lines.line(), "the name after INCLUDE lacks its closing quote");
            }
            name.append(more.strip());
        }
        return name.substring(0, name.indexOf(quote)).strip();
    }

    private void include(String name, DeckLines lines) {
        TextInput from = lines.source();
        includes.read(name, from.file(), cause -> from.errorAt(lines.line(), cause), in -> read(new DeckLines(in)))
                .ifPresent(missing -> missingFile = missingFile == null ? missing : missingFile);
    }

    private void closeCard() {
        Card card = open;
        open = null;
        if (card == null) {
            return;
        }
        if (GENERATORS.contains(card.name())) {
            throw card.error("the mesh generator's " + card.name() + " is not supported; " + FLATTEN);
        }
        lastIsMesh = isRead(card.name()) || card.text(0).isEmpty();
        tied |= TIES.contains(card.name());
        cards.add(card);
    }

    private void add(Card card) {
        NastranElement element = NastranElement.BY_NAME.get(card.name());
        if (element != null) {
            long number = card.id(0, "an element's number");
            for (int i = 0; i < element.shape().corners(); i++) {
                corners[i] = grids.node(scope, card.id(element.first() + i * element.step(), "a grid point"));
            }
            String property = element.first() > 1 ? card.text(1) : "";
            mesh.details().label(SHORT_NUMBER.matcher(property).matches() ? Integer.parseInt(property) : 0);
            mesh.add(element.shape(), corners);
            if (element.hasMidNodes(card)) {
                mesh.details().passOverNodes(element.shape(), element.shape().nodes(2));
            }
            if (properties != null) {
                // A blank property has the element's number, and some solvers allow a name there.
                properties.add(
                        property.isEmpty() ? (double) number : property.matches("\\d++") ? card.real(1) : Double.NaN);
            }
        } else if (POINTS.contains(card.name())) {
            grids.addGrid(scope, card);
        } else if (SYSTEMS.contains(card.name())) {
            grids.addSystem(scope, card);
        } else if (CYCLIC.contains(card.name())) {
            cyclic.add(scope, card);
        } else {
            grids.addDefaults(scope, card);
        }
    }
}
