package org.ghostfit.read;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.dyna.DynaReader;
import org.ghostfit.read.fluent.FluentReader;
import org.ghostfit.read.nastran.NastranReader;
import org.ghostfit.read.solver.Re2Reader;
import org.ghostfit.read.table.AdcircReader;
import org.ghostfit.read.table.BinaryUcdReader;
import org.ghostfit.read.table.ElmerReader;
import org.ghostfit.read.table.GambitReader;
import org.ghostfit.read.table.TetgenReader;
import org.ghostfit.read.table.UcdReader;
import org.ghostfit.read.table.UnvReader;
import org.ghostfit.text.TextInput;

/** The decks and tables of solvers and meshers, most of which have no signature, but telling lines. */
final class DeckFormats {
    /** Elmer's files are bare numbers, as METIS's are, but it fixes their names. */
    private static final Pattern ELMER_FILE =
            Pattern.compile("(mesh|part[.]\\d++)[.](header|nodes|elements|boundary|names|shared)");
    /** Five counts, where METIS has at most four and Scotch starts with 0; or a count of steps and their kind. */
    private static final Pattern UCD = Pattern.compile(
            "0*+[1-9]\\d*+(?:(?:[ \\t]++\\d++){4}[ \\t]*+(?:[\\r\\n#]|$)|\\s++(?:#.*+\\s*+)*+(?i:data|geom))");

    private static final Pattern OTHER_WORD = Pattern.compile("(?i)[$](MeshFormat|NOD\\s)|MeshVersion|MFEM|FoamFile");

    /** The header of METIS, which only a file's name can show to be the title of an ADCIRC grid. */
    private static final Pattern COUNTS = Pattern.compile("[ \\t]*+\\d++[ \\t]++\\d[\\d \\t]*+[%\\r\\n]");

    private static final Pattern GRID_NAME = Pattern.compile("(?i).*[.](14|gr3|grd|ll)([.]gz)?");

    /** In characters, with the first rows of data. */
    private static final int LONGEST_TITLES = 4096;

    private DeckFormats() {}

    /** Empty if the folder holds none of these formats. */
    static Optional<Input> readFolder(Path folder, CellData data) {
        return ElmerReader.isIn(folder) ? Optional.of(new ElmerReader(folder, data).read()) : Optional.empty();
    }

    /** Empty, with nothing consumed, if the file is in none of these formats. */
    static Optional<Input> read(TextInput in, CellData data) {
        Path folder = Objects.requireNonNullElse(in.file().getParent(), Path.of("."));
        if (ELMER_FILE.matcher(String.valueOf(in.file().getFileName())).matches() && ElmerReader.isIn(folder)) {
            return readFolder(folder, data);
        }
        String start = in.ahead();
        String head = start.stripLeading();
        Optional<Input> titled = readTitled(in, start, data);
        if (titled.isPresent()) {
            return titled;
        }
        String text = afterComments(head);
        if (text.isEmpty() || head.regionMatches(true, 0, "# vtk", 0, 5)) {
            return Optional.empty();
        }
        char first = text.charAt(0);
        if (first == '(') {
            return Optional.of(new FluentReader(in, data).read());
        }
        if (head.startsWith("-1") && (head.length() == 2 || Character.isWhitespace(head.charAt(2)))) {
            return Optional.of(new UnvReader(in, data).read());
        }
        if (head.charAt(0) == BinaryUcdReader.MARK) {
            return Optional.of(new BinaryUcdReader(in, data).read());
        }
        if (Character.isDigit(first)) {
            if (UCD.matcher(text).lookingAt()) {
                return Optional.of(new UcdReader(in, data).read());
            }
            return TetgenReader.shows(in) ? Optional.of(new TetgenReader(data).read(in)) : Optional.empty();
        }
        return isNastran(text) ? Optional.of(new NastranReader(in, data).read()) : Optional.empty();
    }

    /**
     * The formats whose first lines may look like any other's. Every input passes here, so a plain test comes before each
     * reader's own, which would load it and compile its patterns.
     */
    private static Optional<Input> readTitled(TextInput in, String head, CellData data) {
        if (head.startsWith("#v00") && Re2Reader.shows(head)) {
            return Optional.of(new Re2Reader(in, data).read());
        }
        if (head.startsWith("$MeshFormat")) {
            return Optional.empty();
        }
        String top = head.substring(0, Math.min(head.length(), LONGEST_TITLES));
        if ((top.contains("CONTROL INFO") || top.contains("NUMNP")) && GambitReader.shows(top.stripLeading())) {
            return Optional.of(new GambitReader(in, data).read());
        }
        boolean named =
                GRID_NAME.matcher(String.valueOf(in.file().getFileName())).matches();
        int titleLines = named || !COUNTS.matcher(top).lookingAt() ? AdcircReader.titleLines(top, named) : 0;
        if (titleLines > 0 && !TetgenReader.shows(in)) {
            return Optional.of(new AdcircReader(in, data).read(titleLines));
        }
        return head.indexOf('*') >= 0 && DynaReader.shows(head)
                ? Optional.of(new DynaReader(in, data).read())
                : Optional.empty();
    }

    private static String afterComments(String head) {
        int at = 0;
        for (boolean inComment = false; at < head.length(); at++) {
            char next = head.charAt(at);
            inComment = next == '#' || (inComment && next != '\n' && next != '\r');
            if (!inComment && !Character.isWhitespace(next)) {
                break;
            }
        }
        return head.substring(at);
    }

    /** A section of Gmsh and a comment of Nastran both start with $, but only the comment goes on in more than a word. */
    private static boolean isNastran(String text) {
        char first = text.charAt(0);
        if (!(first == '$' || Character.isLetter(first) || text.startsWith("//"))
                || OTHER_WORD.matcher(text).lookingAt()
                || text.contains("$EndMeshFormat")) {
            return false;
        }
        boolean comment = first == '$' && text.length() > 1 && !Character.isLetter(text.charAt(1));
        return comment || NastranReader.shows(text);
    }
}
