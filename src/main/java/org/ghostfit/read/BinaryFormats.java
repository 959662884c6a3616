package org.ghostfit.read;

import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostfit.read.cgns.CgnsReader;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.container.ClassicNetCdf;
import org.ghostfit.read.container.Hdf5Node;
import org.ghostfit.read.container.NetCdf;
import org.ghostfit.read.container.StoredFile;
import org.ghostfit.read.container.StoredFiles;
import org.ghostfit.read.exodus.ExodusReader;
import org.ghostfit.read.med.MedReader;
import org.ghostfit.read.ugrid.MpasReader;
import org.ghostfit.read.ugrid.UgridReader;
import org.ghostfit.read.xdmf.XdmfReader;
import org.ghostfit.text.TextInput;

/** The formats that keep their arrays in a container: netCDF, HDF5 or ADF, and XDMF, which points into one. */
final class BinaryFormats {
    private static final String HDF5 = "\u0089HDF\r\n";
    private static final int LEAST_USER_BLOCK = 512;

    private BinaryFormats() {}

    /** Empty, with nothing consumed, if the file is in none of these formats. No class of theirs is loaded then. */
    static Optional<Input> read(TextInput in, CellData data) {
        String head = in.ahead();
        boolean netCdf = head.startsWith("CDF\1") || head.startsWith("CDF\2") || head.startsWith("CDF\5");
        boolean adf = head.startsWith("ADF Database", 4);
        boolean xdmf = isXdmf(head);
        if (!netCdf && !adf && !xdmf && !isHdf5(head)) {
            return Optional.empty();
        }
        try (StoredFiles files = new StoredFiles()) {
            if (xdmf) {
                return Optional.of(new XdmfReader(in, files, data).read());
            }
            StoredFile file = files.open(in);
            return Optional.of(
                    netCdf
                            ? fromNetCdf(new ClassicNetCdf(file), data)
                                    .orElseThrow(() -> data.error(
                                            "the file is netCDF, but has no mesh of Exodus II, UGRID or MPAS"))
                            : adf ? CgnsReader.read(file, files, data) : fromHdf5(files.hdf5(file), data));
        }
    }

    private static Input fromHdf5(Hdf5Node root, CellData data) {
        if (MedReader.isIn(root)) {
            return new MedReader(root, data).read();
        }

        if (CgnsReader.isIn(root)) {
            return CgnsReader.read(root, data);
        }
        if (root.has("VTKHDF")) {
            throw data.error(InputFiles.refusal("VTKHDF"));
        }
        if (root.find("meshes/1/faces").isPresent()) {
            throw data.error(InputFiles.refusal("Fluent's HDF5 (.cas.h5, .msh.h5)"));
        }
        return fromNetCdf(new NetCdf.InHdf5(root), data)
                .orElseThrow(
                        () -> data.error(
                                "the file is HDF5, but not Exodus, CGNS, MED, UGRID or MPAS; if it holds the data of an XDMF file, name that"));
    }

    private static Optional<Input> fromNetCdf(NetCdf file, CellData data) {
        if (ExodusReader.isIn(file)) {
            return Optional.of(ExodusReader.read(file, data));
        }
        if (MpasReader.isIn(file)) {
            return Optional.of(MpasReader.read(file, data));
        }
        return UgridReader.isIn(file) ? Optional.of(new UgridReader(file, data).read()) : Optional.empty();
    }

    private static boolean isXdmf(String head) {
        return head.stripLeading().startsWith("<")
                && Pattern.compile("<Xdmf[\\s>]", Pattern.CASE_INSENSITIVE)
                        .matcher(head)
                        .find();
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
