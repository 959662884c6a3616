package org.ghostfit.read.solver;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostfit.base.Indices;
import org.ghostfit.mesh.Graph;
import org.ghostfit.mesh.Shape;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.TextInput;

/**
 * Reads the {@code .re2} file of Nek5000 and nekRS. After a header come the elements, each a group and the coordinates
 * of its corners; the curved sides; and a list of boundary sides for each field. Nodes have no numbers.
 */
public final class Re2Reader {
    private static final int HEADER = 80;
    private static final float ORDER_MARK = 6.54321f;

    /** The versions before 4 have fixed columns, in which large counts run into each other. */
    private static final Pattern FIXED = Pattern.compile("(?s)#v00([123])([ \\d]{8}\\d)  ([23])([ \\d]{8}\\d).*");

    private static final Pattern FREE =
            Pattern.compile("(?s)#v00([1-4]) *(\\d{1,10}) +([23]) +(\\d{1,10})(?: +-?(\\d{1,3})\\b)?.*");

    /** Of a curved or a boundary side: its element, its number, five parameters, and a code of letters. */
    private static final int RECORD_WORDS = 8;

    /** In the preprocessor's order, each turning anticlockwise as seen from outside. An edge is its first two. */
    private static final int[][] SIDES = {
        {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}, {0, 3, 2, 1}, {4, 5, 6, 7}
    };

    /** From here on, version 1 gives a periodic partner as an integer, which a float could not hold. */
    private static final int WHOLE_PARTNERS = 1_000_000;

    private final TextInput in;
    private final CellData data;
    private final MeshBuilder mesh;
    private final PlacedNodes nodes = new PlacedNodes();
    private final PeriodicSides periodic = new PeriodicSides();
    /** The sides that any field gives a condition, six places for each element. */
    private final BitSet conditioned = new BitSet();

    private int wordBytes;
    private int dimension;
    private int elements;

    public Re2Reader(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
        mesh = new MeshBuilder(data);
    }

    public static boolean shows(String head) {
        return head.startsWith("#v00") && head.length() > 5 && Character.isDigit(head.charAt(4));
    }

    public Input read() {
        int leastFields = header();
        IntConsumer groups = data.labels("group", in);
        Shape shape = dimension == 3 ? Shape.HEXAHEDRON : Shape.QUADRANGLE;
        double[][] axes = new double[3][shape.corners()];
        int[] corners = new int[shape.corners()];
        for (int element = 0; element < elements; element++) {
            groups.accept(whole("an element's group", Integer.MIN_VALUE, Integer.MAX_VALUE));
            for (int axis = 0; axis < dimension; axis++) {
                Arrays.setAll(axes[axis], unused -> coordinate());
            }
            Arrays.setAll(corners, i -> nodes.at(axes[0][i], axes[1][i], axes[2][i]));
            mesh.add(shape, corners);
        }
        long curved = whole("the number of curved sides", 0, Integer.MAX_VALUE);
        in.skipBytes(curved * RECORD_WORDS * wordBytes, "the end of the curved sides");
        for (int field = 0; field < leastFields || in.peek() != TextInput.END; field++) {
            for (int left = whole("the number of boundary sides", 0, Integer.MAX_VALUE); left > 0; left--) {
                boundarySide();
            }
        }
        periodic.pairNodes(nodes.places(), mesh.joins());
        mesh.addPoints(nodes.places(), 3);
        // Each element has rounded its corners on its own.
        mesh.joins().mergePoints();
        Input input = mesh.build("re2", nodes.count());
        warnOfOpenSides(input.faces());
        return input;
    }

    /** Only coordinates join the elements, so a damaged one shows as a side with neither a neighbor nor a condition. */
    private void warnOfOpenSides(Graph faces) {
        for (int element = 0; element < elements && !conditioned.isEmpty(); element++) {
            int closed = faces.degree(element);
            for (int side = 0; side < SIDES.length; side++) {
                closed += conditioned.get(SIDES.length * element + side) ? 1 : 0;
            }
            if (closed < 2 * dimension) {
                data.warn("cell " + element + " has a side with neither a neighbour nor a boundary condition; unless"
                        + " the case sets that itself, a coordinate is damaged");
                return;
            }
        }
    }

    /** Tells how many lists of boundary sides there must be. */
    private int header() {
        String text = in.ahead().substring(0, Math.min(HEADER, in.ahead().length()));
        in.skipBytes(HEADER, "the end of its header");
        Matcher fields = FIXED.matcher(text).matches() ? FIXED.matcher(text) : FREE.matcher(text);
        if (!fields.matches() || fields.group(2).strip().contains(" ")) {
            throw in.fileError("expected #v001 to #v004, the elements, the dimension and the fluid elements, but the"
                    + " header is " + TextInput.quoted(text));
        }
        wordBytes = fields.group(1).equals("1") ? Float.BYTES : Double.BYTES;
        elements = in.checked(Long.parseLong(fields.group(2).strip()), "the number of elements", 1, Input.MOST_CELLS);
        dimension = Integer.parseInt(fields.group(3));
        int mark = in.binaryInt("the mark of its byte order");
        if (Math.abs(Float.intBitsToFloat(Integer.reverseBytes(mark)) - ORDER_MARK) < 1e-4) {
            in.order(ByteOrder.BIG_ENDIAN);
        } else if (!(Math.abs(Float.intBitsToFloat(mark) - ORDER_MARK) < 1e-4)) {
            throw in.error("the number " + ORDER_MARK + " that tells the byte order is missing; is the file damaged?");
        }
        return fields.group(1).equals("4") && fields.group(5) != null ? Integer.parseInt(fields.group(5)) : 1;
    }

    private void boundarySide() {
        int element = whole("the element of a boundary side", 1, elements) - 1;
        int side = whole("the number of a boundary side", 1, 2 * dimension) - 1;
        long first = in.binary(wordBytes, "a boundary side");
        double second = real(in.binary(wordBytes, "a boundary side"));
        in.skipBytes(3L * wordBytes, "a boundary side");
        boolean isPeriodic = in.startsWith("P  ") && in.peek() == 'P';
        if (!in.startsWith("E  ") && !in.startsWith("   ")) {
            conditioned.set(SIDES.length * element + side);
        }
        in.skipBytes(wordBytes, "the code of a boundary side");
        if (isPeriodic) {
            boolean integer = wordBytes == Float.BYTES && elements >= WHOLE_PARTNERS;
            int partner = in.whole(integer ? (double) first : real(first), "a periodic partner", 1, elements) - 1;
            int partnerSide = in.whole(second, "the side of a periodic partner", 1, 2 * dimension) - 1;
            mesh.joins().link(element, partner);
            periodic.add(nodesOf(element, side), nodesOf(partner, partnerSide));
        }
    }

    private int[] nodesOf(int element, int side) {
        return Indices.pick(mesh.cornersOf(element), Arrays.copyOf(SIDES[side], dimension == 3 ? 4 : 2));
    }

    private double coordinate() {
        double value = real(in.binary(wordBytes, "a coordinate"));
        if (!Double.isFinite(value)) {
            throw in.error("a coordinate is " + value + "; is the file damaged?");
        }
        return value;
    }

    private double real(long bits) {
        return wordBytes == Float.BYTES ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }

    /** After version 1, whole numbers too are doubles. */
    private int whole(String what, int least, int most) {
        return wordBytes == Float.BYTES
                ? in.checked(in.binaryInt(what), what, least, most)
                : in.whole(in.binaryDouble(what), what, least, most);
    }
}
