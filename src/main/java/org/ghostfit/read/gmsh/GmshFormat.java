package org.ghostfit.read.gmsh;

import java.nio.ByteOrder;
import org.ghostfit.text.TextInput;

/**
 * The section $MeshFormat.
 *
 * @param version ten times that of the file; all of MSH 2 is 20
 * @param wideSizes whether binary counts have 64 bits
 */
record GmshFormat(int version, boolean binary, boolean wideSizes) {
    /** It also sets the input's byte order. */
    static GmshFormat read(TextInput in) {
        String number = in.word("the MSH version");
        int version = number.matches("2([.]\\d*)?")
                ? 20
                : number.matches("4([.]0*)?") ? 40 : number.matches("4[.]10*") ? 41 : 0;
        if (version == 0) {
            throw in.error("MSH version " + TextInput.quoted(number)
                    + " is not supported; convert it with: gmsh FILE -save -format msh41 -o new.msh");
        }
        boolean binary = in.number("the file type", 0, 1) == 1;
        boolean wideSizes = in.number("the data size", 4, 16) == Long.BYTES && version >= 40;
        in.nextLine();
        if (binary) {
            int one = in.binaryInt("the byte order");
            if (one != 1 && Integer.reverseBytes(one) != 1) {
                throw in.error("the binary data is damaged; was the file copied as text?");
            }
            in.order(one == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
        return new GmshFormat(version, binary, wideSizes);
    }
}
