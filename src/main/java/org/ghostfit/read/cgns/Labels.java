package org.ghostfit.read.cgns;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The labels of CGNS nodes. A reader skips a node whose label it does not know, and neither HDF5's older layout nor ADF
 * has checksums. So a damaged label would lose a zone, a section or an interface in silence.
 */
final class Labels {
    /** Those of the standard that stand beside the nodes that are read. */
    private static final Set<String> STANDARD =
            Set.of(("CGNSLibraryVersion CGNSBase Zone ParticleZone Family FamilyName"
                            + " AdditionalFamilyName Descriptor UserDefinedData DataArray DataClass DimensionalUnits Ordinal"
                            + " ReferenceState FlowEquationSet ConvergenceHistory IntegralData SimulationType Gravity"
                            + " Axisymmetry RotatingCoordinates BaseIterativeData ZoneIterativeData ZoneType GridCoordinates"
                            + " Elements FlowSolution DiscreteData ZoneSubRegion ZoneBC RigidGridMotion ArbitraryGridMotion"
                            + " ZoneGridConnectivity GridConnectivity GridConnectivity1to1 OversetHoles GridConnectivityType"
                            + " GridConnectivityProperty GridLocation Periodic AverageInterface IndexRange IndexArray Rind")
                    .replace(" ", "_t ")
                    .concat("_t")
                    .split(" ", -1));

    /** By label, the names of the children that give such a node away. */
    private static final Map<String, List<String>> TELLING_CHILDREN = Map.of(
            "Zone_t", List.of("ZoneType", "GridCoordinates"),
            "Elements_t", List.of("ElementRange", "ElementConnectivity"),
            "GridConnectivity1to1_t", List.of("PointRangeDonor"),
            "GridConnectivity_t", List.of("PointListDonor", "CellListDonor", "GridConnectivityType"),
            "Periodic_t", List.of("RotationAngle"));

    private Labels() {}

    /** Whether a node with another label is, by its name or its children, one that should have this label. */
    static boolean isLost(String wanted, CgnsNode node) {
        if (STANDARD.contains(node.label)) {
            return false;
        }
        return wanted.equals(node.name + "_t")
                || (wanted.equals("CGNSBase_t") && !node.labeled("Zone_t").isEmpty())
                || TELLING_CHILDREN.getOrDefault(wanted, List.of()).stream()
                        .anyMatch(child -> node.find(child).isPresent());
    }
}
