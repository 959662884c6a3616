package org.ghostfit.read.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.read.common.NodeTags;
import org.ghostfit.text.TextInput;

/**
 * Reads ADCIRC's fort.14 and SCHISM's hgrid.gr3: a title, two counts, the nodes, the elements, and then any boundaries.
 * Fortran reads it, so commas may stand between numbers, and any text may follow those that a line needs.
 */
public final class AdcircReader {
    public static final String FORMAT = "adcirc";

    private static final Pattern COUNTS = Pattern.compile("\\s*+\\d++[\\s,]++\\d++[\\s,]*+(?:(?![-+]?[\\d.]).*)?");
    private static final Pattern NODE =
            Pattern.compile("\\s*+\\d++(?:[\\s,]++[-+]?[\\d.]++(?:[eEdD][-+]?\\d++)?){2,}+[\\s,]*+(?:[!=#].*)?");
    private static final int MOST_TITLE_LINES = 4;

    /** The boundaries that pair each node with another: across a weir or a levee, with pipes or none, or periodic. */
    private static final Set<Integer> PAIRED = Set.of(4, 5, 24, 25, 64, 94);

    private final TextInput in;
    private final MeshBuilder mesh;
    private final NodeTags nodes = new NodeTags("node");

    public AdcircReader(TextInput in, CellData data) {
        this.in = in;
        mesh = new MeshBuilder(in, data);
    }

    /**
     * The lines before the counts, of which the format has one; 0 if the file does not start as such a grid.
     *
     * @param named whether the file has such a grid's name
     */
    public static int titleLines(String head, boolean named) {
        List<String> lines = head.lines().limit(4 * MOST_TITLE_LINES).toList();
        for (int title = 1; title <= Math.min(MOST_TITLE_LINES, lines.size() - 1); title++) {
            List<String> first = lines.stream()
                    .skip(title + 1L)
                    .filter(line -> !line.isBlank())
                    .limit(3)
                    .toList();
            boolean oneTitle =
                    lines.stream().limit(title).filter(line -> !line.isBlank()).count() <= 1;
            if ((named || oneTitle)
                    && COUNTS.matcher(lines.get(title)).matches()
                    && first.size() == 3
                    && first.stream().allMatch(NODE.asMatchPredicate())) {
                // A METIS file may look the same, but has no text beside its comments, and no decimals after two
                // counts.
                String before = String.join(" ", lines.subList(0, title)).strip();
                boolean decimal = first.stream().anyMatch(line -> line.matches(".*\\d[\\s,]+\\S*[.].*"));
                boolean text = before.matches("[^%#\\d].*|\\d[\\d\\s]*+[^%].*");
                return named || text || (decimal && !before.matches("\\d+\\s+\\d[\\d\\s]*.*")) ? title : 0;
            }
        }
        return 0;
    }

    public Input read(int titleLines) {
        in.punctuation(",!=");
        for (int line = 0; line < titleLines; line++) {
            in.nextLine();
        }
        int elements = in.number("the number of elements", 1, Input.MOST_CELLS);
        int nodeCount = next("the number of nodes", 1, Input.MOST_CELLS);
        in.nextLine();
        for (int node = 0; node < nodeCount; node++) {
            nodes.add(in.number("a node's number"), in);
            mesh.addPoint(coordinate(), coordinate(), 0);
            in.nextLine();
        }
        for (int element = 0; element < elements; element++) {
            in.number("an element's number");
            int[] corners = new int[next("an element's number of nodes", 3, 4)];
            Arrays.setAll(corners, unused -> nodes.indexOf(next("a node of an element", 0, Integer.MAX_VALUE), in));
            mesh.addPolygon(corners);
            in.nextLine();
        }
        boundaries("open");
        boundaries("land");
        // The two sides of a weir lie on each other, and longitudes jump at the date line.
        mesh.joins().conforming();
        return mesh.build(FORMAT, nodeCount);
    }

    private double coordinate() {
        in.accept(',');
        in.requireOnLine("a coordinate");
        return in.coordinate();
    }

    private int next(String what, int least, int most) {
        in.accept(',');
        return in.numberOnLine(what, least, most);
    }

    /** Files of values at the nodes end before these lists. */
    private void boundaries(String kind) {
        if (!in.more()) {
            return;
        }
        int count = in.number("the number of " + kind + " boundaries", 0, Input.MOST_CELLS);
        in.accept(',');
        if (in.moreOnLine() && in.wordsOnLine() > 3 && in.digits() >= 3 && in.moreOnLine() && in.digits() >= 0) {
            throw in.error("there are more elements than the second line counts");
        }
        in.nextLine();
        if (count > 0 || in.more()) {
            in.number("the number of nodes on " + kind + " boundaries");
            in.nextLine();
        }
        for (int boundary = 0; boundary < count; boundary++) {
            int length = in.number("a boundary's number of nodes", 0, Input.MOST_CELLS);
            in.accept(',');
            boolean paired = kind.equals("land") && in.moreOnLine() && PAIRED.contains((int) in.digits());
            for (in.nextLine(); length > 0; length--, in.nextLine()) {
                int node = boundaryNode(in.number("a node of a boundary"));
                if (paired) {
                    mesh.joins().pairNodes(node, boundaryNode(next("the partner of a node", 0, Integer.MAX_VALUE)));
                }
            }
        }
    }

    private int boundaryNode(long tag) {
        if (nodes.find(tag) < 0) {
            throw in.error("a boundary has node " + tag + ", which is not among the nodes");
        }
        return nodes.find(tag);
    }
}
