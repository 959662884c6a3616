package org.ghostfit.read.solver;

import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ghostfit.read.common.MeshBuilder;
import org.ghostfit.text.Decimals;
import org.ghostfit.text.NumberType;
import org.ghostfit.text.TextInput;

/**
 * The keywords and numbers of a Medit file, as text or binary. In binary a keyword is a code, followed by the position
 * of the next one; the version sets the width of all numbers.
 */
final class MeditInput {
    /** The codes of the keywords that matter. */
    private static final String CODES = """
            3 dimension 4 vertices 5 edges 6 triangles 7 quadrilaterals 8 tetrahedra 9 prisms 10 hexahedra
            24 trianglesp2 25 edgesp2 27 quadrilateralsq2 30 tetrahedrap2 33 hexahedraq2 46 polyhedra 47 polygons
            49 pyramids 54 end 82 periodicvertices 83 periodicedges 84 periodictriangles 85 periodicquadrilaterals
            86 prismsp2 87 pyramidsp2 88 quadrilateralsq3 89 quadrilateralsq4 90 trianglesp3 91 trianglesp4
            92 edgesp3 93 edgesp4 96 tetrahedrap3 97 tetrahedrap4 98 hexahedraq3 99 hexahedraq4 100 pyramidsp3
            101 pyramidsp4 102 prismsp3 103 prismsp4 200 prisms9 201 hexahedra12 202 quadrilaterals6
            203 boundarypolygonheaders 204 boundarypolygonvertices 205 innerpolygonheaders 206 innerpolygonvertices
            207 polyhedraheaders 208 polyhedrafaces""";

    private final TextInput in;
    /** 0 for text. */
    private final int version;

    private final Map<Integer, String> keywords = new HashMap<>();
    /** Of the next keyword; 0 if there is none. */
    private long next;

    MeditInput(TextInput in) {
        this.in = in;
        if (!isBinary(in)) {
            version = 0;
            return;
        }
        in.order(in.binaryInt("the byte order") == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        version = in.checked(in.binaryInt("the version"), "the version of binary Medit", 1, 4);
        next = in.position();
        String[] words = CODES.split("\\s", -1);
        for (int i = 0; i < words.length; i += 2) {
            keywords.put(Integer.valueOf(words[i]), words[i + 1]);
        }
    }

    static boolean isBinary(TextInput in) {
        return in.startsWith("\1\0\0\0") || in.startsWith("\0\0\0\1");
    }

    /** In lower case; empty where a text ends. */
    Optional<String> keyword() {
        if (version > 0) {
            return Optional.of(binaryKeyword());
        }
        if (!in.skipComments('#')) {
            return Optional.empty();
        }
        boolean named = Character.isLetter(in.peek());
        String keyword = in.keyword("a keyword");
        if (!named) {
            throw in.error("expected a keyword, but found " + TextInput.quoted(keyword) + "; is a count wrong?");
        }
        return Optional.of(keyword);
    }

    private String binaryKeyword() {
        if (next == 0) {
            return "end";
        }
        if (next != in.position()) {
            throw in.error("the section should end at byte " + next + "; is a count wrong?");
        }
        String keyword = keywords.getOrDefault(in.binaryInt("the keyword End"), "unknown");
        if (!keyword.equals("end")) {
            String what = "the position of a keyword";
            next = version >= 3 ? in.binaryLong(what) : Integer.toUnsignedLong(in.binaryInt(what));
        }
        return keyword;
    }

    void skipSection() {
        if (version > 0) {
            in.skipBytes(next - in.position(), "the next keyword");
            return;
        }
        while (in.skipComments('#') && !Character.isLetter(in.peek())) {
            if (in.peek() == '"') {
                in.nextLine();
            } else {
                in.word("a value");
            }
        }
    }

    int dimension() {
        String what = "the dimension";
        return version > 0 ? in.checked(in.binaryInt(what), what, 1, 3) : number(what, 1, 3);
    }

    int number(String what, int least, int most) {
        if (version > 0) {
            return in.checked(version == 4 ? in.binaryLong(what) : in.binaryInt(what), what, least, most);
        }
        in.skipComments('#');
        return in.number(what, least, most);
    }

    int reference() {
        return number("a reference", Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    void readVertex(int space, MeshBuilder mesh) {
        if (version > 0) {
            mesh.addPoint(real(), space > 1 ? real() : 0, space > 2 ? real() : 0);
            reference();
        } else {
            in.skipComments('#');
            mesh.readPoint(in, space);
            Decimals.exactly("a vertex's reference", in);
        }
    }

    private double real() {
        return (version == 1 ? NumberType.FLOAT32 : NumberType.FLOAT64).binary("a coordinate", in);
    }

    /** How many numbers the next line of a text has; 0 in a binary file. */
    int rowLength() {
        return version == 0 && in.skipComments('#') ? in.wordsOnLine() : 0;
    }
}
