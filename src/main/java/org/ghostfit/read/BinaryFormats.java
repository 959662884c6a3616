package org.ghostfit.read;

import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.text.TextInput;

/** The formats that keep their arrays in a container: netCDF, HDF5 or ADF, and XDMF, which points into one. */
final class BinaryFormats {
    private static final String HDF5 = "\u0089HDF\r\n";
    private static final int LEAST_USER_BLOCK = 512;

    private BinaryFormats() {}

    /** Empty, with nothing consumed, if the file is in none of these formats. */
    static Optional<Input> read(TextInput in, CellData data) {
        Optional<String> name = nameOf(in.ahead());
        if (name.isPresent()) {
            throw data.error(InputFiles.refusal(name.get()));
        }
        return Optional.empty();
    }

    private static Optional<String> nameOf(String head) {
        if (isHdf5(head)) {
            return Optional.of("HDF5 (as in CGNS, MED and VTKHDF)");
        }
        if (head.startsWith("CDF\1") || head.startsWith("CDF\2") || head.startsWith("CDF\5")) {
            return Optional.of("NetCDF (as in Exodus)");
        }
        if (head.startsWith("ADF Database", 4)) {
            return Optional.of("ADF (as in CGNS)");
        }
        boolean xdmf = head.stripLeading().startsWith("<")
                && Pattern.compile("<Xdmf[\\s>]", Pattern.CASE_INSENSITIVE)
                        .matcher(head)
                        .find();
        return xdmf ? Optional.of("XDMF") : Optional.empty();
    }

    /** The signature may follow a block of the user's, whose length is a power of two. */
    private static boolean isHdf5(String head) {
        for (int at = 0; at < head.length(); at = Math.max(LEAST_USER_BLOCK, 2 * at)) {
            if (head.startsWith(HDF5, at)) {
                return true;
            }
        }
        return false;
    }
}
