package org.ghostfit.read.vtk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.ghostfit.base.GhostfitException;
import org.ghostfit.read.common.CellData;
import org.ghostfit.read.common.Input;
import org.ghostfit.read.common.NamedFiles;
import org.ghostfit.text.TextInput;

/** Reads a VTK XML file of any kind of mesh, and for a parallel one such as .pvtu the files of its pieces. */
public final class VtuReader {
    private final TextInput in;
    private final CellData data;

    public VtuReader(TextInput in, CellData data) {
        this.in = in;
        this.data = data;
    }

    public Input read() {
        VtkGrid grid = new VtkGrid(in, data);
        VtuFile top = new VtuFile(in, data, grid);
        top.read();
        long bytes = top.fileBytes();
        Set<Path> seen = new HashSet<>();
        for (String source : top.sources()) {
            Path file = NamedFiles.beside(in.file(), source)
                    .orElseThrow(() ->
                            in.fileError("the piece " + TextInput.quoted(source) + " is not found from its folder"));
            if (!seen.add(realPath(file))) {
                throw in.fileError("the piece " + TextInput.quoted(source) + " is listed twice");
            }
            try (TextInput other = new TextInput(file)) {
                other.more();
                VtuFile piece = new VtuFile(other, data, grid);
                if (piece.isParallel() || piece.kind() != top.kind()) {
                    throw other.fileError("a piece must be a ." + top.kind().ending() + " file");
                }
                piece.read();
                bytes += piece.fileBytes();
            }
        }
        return grid.build((top.isParallel() ? "p" : "") + top.kind().ending(), top.kind(), bytes);
    }

    private Path realPath(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            throw in.fileError("cannot read the piece " + file + ": " + GhostfitException.cause(e));
        }
    }
}
