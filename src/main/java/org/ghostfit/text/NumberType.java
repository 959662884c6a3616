package org.ghostfit.text;

import java.util.List;
import java.util.Locale;

/** The types of VTK's arrays. All are read as doubles, which hold every index and count exactly. */
public enum NumberType {
    INT8(1, "char signed_char"),
    UINT8(1, "unsigned_char"),
    INT16(2, "short"),
    UINT16(2, "unsigned_short"),
    INT32(4, "int vtkidtype"),
    UINT32(4, "unsigned_int"),
    INT64(8, "long long_long"),
    UINT64(8, "unsigned_long unsigned_long_long"),
    FLOAT32(4, "float"),
    FLOAT64(8, "double");

    private final int bytes;
    private final String legacyNames;

    NumberType(int bytes, String legacyNames) {
        this.bytes = bytes;
        this.legacyNames = legacyNames;
    }

    /** By its name in either kind of file. */
    public static NumberType named(String name, TextInput in) {
        String lower = name.toLowerCase(Locale.ROOT);
        for (NumberType type : values()) {
            if (type.name().equalsIgnoreCase(lower.replace("vtktype", ""))
                    || List.of(type.legacyNames.split(" ", -1)).contains(lower)) {
                return type;
            }
        }
        throw in.error("the VTK data type " + TextInput.quoted(name) + " is not supported");
    }

    public int bytes() {
        return bytes;
    }

    public double binary(String what, TextInput in) {
        long bits = in.binary(bytes, what);
        return switch (this) {
            case FLOAT32 -> Float.intBitsToFloat((int) bits);
            case FLOAT64 -> Double.longBitsToDouble(bits);
            case UINT8, UINT16, UINT32 -> (double) (bits & ((1L << (Byte.SIZE * bytes)) - 1));
            default -> (double) bits;
        };
    }

    /** A single-precision weight means the short decimal that it was made from: 0.1, not 0.10000000149. */
    public double asWritten(double value) {
        return this == FLOAT32 && value != Math.rint(value) ? Double.parseDouble(Float.toString((float) value)) : value;
    }
}
