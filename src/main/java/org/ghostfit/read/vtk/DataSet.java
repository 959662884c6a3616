package org.ghostfit.read.vtk;

import java.util.Arrays;
import java.util.Optional;
import org.ghostfit.text.TextInput;

/** The kinds of VTK data set that are a mesh. */
enum DataSet {
    UNSTRUCTURED("UNSTRUCTURED_GRID", "UnstructuredGrid", "vtu"),
    POLYGONAL("POLYDATA", "PolyData", "vtp"),
    CURVILINEAR("STRUCTURED_GRID", "StructuredGrid", "vts"),
    RECTILINEAR("RECTILINEAR_GRID", "RectilinearGrid", "vtr"),
    IMAGE("STRUCTURED_POINTS", "ImageData", "vti");

    private final String legacyName;
    private final String xmlName;
    private final String ending;

    DataSet(String legacyName, String xmlName, String ending) {
        this.legacyName = legacyName;
        this.xmlName = xmlName;
        this.ending = ending;
    }

    static Optional<DataSet> named(String name) {
        return Arrays.stream(values())
                .filter(kind -> kind.legacyName.equalsIgnoreCase(name) || kind.xmlName.equalsIgnoreCase(name))
                .findFirst();
    }

    static String refusal(String name) {
        return "the VTK data set " + TextInput.quoted(name)
                + " is not supported; give one of the files that it lists, or"
                + " join them with: python3 -c \"import pyvista as p; p.MultiBlock([p.read('FILE')]).combine("
                + "merge_points=True).save('new.vtu')\"";
    }

    /** Of its XML file. */
    String ending() {
        return ending;
    }

    boolean isStructured() {
        return this != UNSTRUCTURED && this != POLYGONAL;
    }
}
