#!/usr/bin/env python3
"""Writes the gzipped samples beside this script. It needs h5py, netCDF4, and cgnsconvert of the CGNS tools.

The "house" has five cells, whose costs tell them apart: two cubes in a row (1, 2), a prism at the end of the second (3),
a pyramid on the first (4), and a tetrahedron on that (0.1). Nodes count from 1 here.
"""

import gzip
import os
import subprocess
import tempfile
from pathlib import Path

import h5py
import netCDF4
import numpy as np

ROW = [(x, y, z) for z in (0, 1) for y in (0, 1) for x in (0, 1, 2)]
POINTS = np.array(ROW + [(3, 0.5, 0), (3, 0.5, 1), (0.5, 0.5, 2), (0.5, -1, 2)], float)
CUBES = [[1, 2, 5, 4, 7, 8, 11, 10], [2, 3, 6, 5, 8, 9, 12, 11]]
PRISM, PYRAMID, TET = [3, 13, 6, 9, 14, 12], [7, 8, 11, 10, 15], [7, 8, 15, 16]
FLOOR = [1, 4, 5, 2]
# The two cubes by their faces. The first face is at x = 0, the second is shared, and the last is at x = 2.
SIDES = [(0, 4, 7, 3), (1, 2, 6, 5), (0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (2, 3, 7, 6)]
FACES = [[CUBES[c][i] for i in SIDES[s]] for c, sides in enumerate([range(6), (2, 3, 4, 5, 1)]) for s in sides]
POLYHEDRA = [[1, 2, 3, 4, 5, 6], [-2, 7, 8, 9, 10, 11]]
# A hexagon, and a triangle on one of its edges.
PLANE = np.array([(0, 0), (1, -1), (2, 0), (2, 1), (1, 2), (0, 1), (3, 0.5)], float)
POLYGONS = [[1, 2, 3, 4, 5, 6], [3, 7, 4]]


def flat(rows):
    return [value for row in rows for value in row]


def offsets(rows, base):
    return np.cumsum([base] + [len(row) for row in rows])


class Exodus:
    def __init__(self, name, kind, points, counts, whole="i4"):
        self.file = netCDF4.Dataset(name, "w", format=kind)
        self.packing = {"zlib": True, "shuffle": True} if kind == "NETCDF4" else {}
        self.whole = whole
        self.file.title = "sample"
        self.file.createDimension("time_step", None)
        for dimension, length in [("num_dim", points.shape[1]), ("num_elem", sum(counts)), ("num_el_blk", len(counts))]:
            self.file.createDimension(dimension, length)
        for block, count in enumerate(counts, 1):
            if count:
                self.file.createDimension(f"num_el_in_blk{block}", count)
        self.put("eb_prop1", 10 * np.arange(1, len(counts) + 1))
        if kind == "NETCDF3_CLASSIC":
            self.put("coord", points.T, "f4")
        else:
            for axis, values in zip("xyz", points.T):
                self.put("coord" + axis, values, "f8")

    def put(self, name, values, dtype=None, element=None, steps=False):
        values = np.array(values)
        names = ["time_step" if steps and d == 0 else f"{name}_{d}" for d in range(values.ndim)]
        for dimension, length in zip(names, values.shape):
            if dimension != "time_step":
                self.file.createDimension(dimension, length)
        variable = self.file.createVariable(name, dtype or self.whole, names, **self.packing)
        variable[:] = values
        if element:
            variable.elem_type = element

    def names(self, name, words):
        self.put(name, netCDF4.stringtochar(np.array(words, "S33")), "S1")


def exodus():
    blocks = [("TETRA", [TET], [0.1]), ("NULL", [], []), ("hex8", CUBES, [1, 2]), ("SHELL", [FLOOR], [9])]
    blocks += [("WEDGE", [PRISM], [3]), ("Pyramid5", [PYRAMID], [4])]
    for name, kind, whole in [
        ("classic.e", "NETCDF3_CLASSIC", "i4"),
        ("offsets.e", "NETCDF3_64BIT_OFFSET", "i4"),
        ("cdf5.e", "NETCDF3_64BIT_DATA", "i8"),
        ("netcdf4.e", "NETCDF4", "i8"),
    ]:
        out = Exodus(name, kind, POINTS, [len(rows) for _, rows, _ in blocks], whole)
        out.names("name_elem_var", ["stress", "cost"])
        for block, (element, rows, costs) in enumerate(blocks, 1):
            if rows:
                out.put(f"connect{block}", rows, element=element)
                out.put(f"vals_elem_var2eb{block}", [costs, [77] * len(costs)], "f4", steps=True)
        out.file.close()
    out = Exodus("polyhedra.e", "NETCDF3_64BIT_OFFSET", POINTS[:12], [2])
    out.put("fa_prop1", [1, 2])
    out.put("fbconn1", FACES[:3], element="QUAD4")
    out.put("fbconn2", flat(FACES[3:]), element="nsided")
    out.put("fbepecnt2", [4] * 8)
    out.put("facconn1", np.abs(flat(POLYHEDRA)), element="nfaced")
    out.put("ebepecnt1", [6, 6])
    out.names("attrib_name1", ["area", "cost"])
    out.put("attrib1", [[8, 1], [9, 2]], "f8")
    out.file.close()
    out = Exodus("polygons.e", "NETCDF3_64BIT_OFFSET", PLANE, [2])
    out.put("connect1", flat(POLYGONS), element="NSIDED")
    out.put("ebepecnt1", [6, 3])
    out.file.close()


def node(parent, name, label, values=None, kind="I4"):
    group = parent.create_group(name, track_order=True)
    if isinstance(values, str):
        values, kind = list(values.encode()), "C1"
    if values is not None:
        group[" data"] = np.array(values, {"I4": "i4", "I8": "i8", "R4": "f4", "R8": "f8", "C1": "i1"}[kind])
    describe(group, name, label, "MT" if values is None and kind != "LK" else kind)
    group.attrs["flags"] = np.array([1], "i4")
    return group


def describe(group, name, label, kind):
    for key, text, length in [("name", name, 33), ("label", label, 33), ("type", kind, 3)]:
        group.attrs[key] = np.array(text, f"S{length}")


def cgns_file(name, version=3.4):
    file = h5py.File(name, "w", track_order=True)
    describe(file, "HDF5 MotherNode", "Root Node of HDF5 File", "MT")
    file[" format"] = np.array(list(b"IEEE_LITTLE_32\0"), "i1")
    file[" hdf5version"] = np.array(list(b"HDF5 Version 1.10".ljust(33, b"\0")), "i1")
    node(file, "CGNSLibraryVersion", "CGNSLibraryVersion_t", [version], "R4")
    return file, node(file, "Base", "CGNSBase_t", [3, 3])


def zone(base, name, sizes, axes, kind="Unstructured", rind=None):
    group = node(base, name, "Zone_t", sizes)
    node(group, "ZoneType", "ZoneType_t", kind)
    grid = node(group, "GridCoordinates", "GridCoordinates_t")
    if rind:
        node(grid, "Rind", "Rind_t", rind)
    for axis, values in zip("XYZ", axes):
        node(grid, "Coordinate" + axis, "DataArray_t", values, "R8")
    return group


def section(parent, name, code, first, rows, listed=False, kind="I4"):
    group = node(parent, name, "Elements_t", [code, 0])
    node(group, "ElementRange", "IndexRange_t", [first, first + len(rows) - 1], kind)
    node(group, "ElementConnectivity", "DataArray_t", flat(rows), kind)
    if listed:
        node(group, "ElementStartOffset", "DataArray_t", offsets(rows, 0), kind)
    return group


def solution(parent, costs, rind=None):
    group = node(parent, "Solution", "FlowSolution_t")
    node(group, "GridLocation", "GridLocation_t", "CellCenter")
    if rind:
        node(group, "Rind", "Rind_t", rind)
    node(group, "cost", "DataArray_t", costs, "R4")


def abutting(parent, name, donor, location, points, partners, kind="Abutting1to1"):
    joins = parent.get("ZoneGridConnectivity") or node(parent, "ZoneGridConnectivity", "ZoneGridConnectivity_t")
    group = node(joins, name, "GridConnectivity_t", donor)
    node(group, "GridConnectivityType", "GridConnectivityType_t", kind)
    node(group, "GridLocation", "GridLocation_t", location)
    node(group, "PointList", "IndexArray_t", [[point] for point in points])
    node(group, "PointListDonor", "IndexArray_t", [[point] for point in partners])


def cgns_unstructured():
    file, base = cgns_file("house.cgns", 3.3)
    house = zone(base, "House", [[16], [5], [0]], POINTS.T)
    section(house, "Cubes", 17, 5, CUBES, kind="I8")
    section(house, "Rest", 20, 1, [[14] + PRISM, [7] + FLOOR, [10] + TET, [12] + PYRAMID])
    solution(house, [3, 0.1, 4, 1, 2])
    file.close()

    # Zone B lies behind zone A along x, and its far end is periodic with the start of A.
    file, base = cgns_file("polyhedra.cgns", 4.0)
    second = zone(base, "B", [[12], [2], [0]], (POINTS[:12] + (2, 0, 0)).T)
    parents = [[12] * 6 + [13] * 5, [0, 13] + [0] * 9]
    node(section(second, "Faces", 22, 1, FACES, True), "ParentElements", "DataArray_t", parents)
    solution(second, [3, 4])
    first = zone(base, "A", [[12], [2], [0]], POINTS[:12].T)
    section(first, "Cells", 23, 1, [[6] + [face + 2 * np.sign(face) for face in cell] for cell in POLYHEDRA])
    section(first, "Faces", 22, 3, [[4] + face for face in FACES])
    solution(first, [1, 2])
    abutting(first, "Next", "Base/B", "FaceCenter", [13], [1])
    abutting(second, "Periodic", "A", "Vertex", [3, 6, 9, 12], [1, 4, 7, 10])
    file.close()

    file, base = cgns_file("overset.cgns")
    cubes = zone(base, "Cubes", [[12], [2], [0]], POINTS[:12].T)
    section(cubes, "Cubes", 17, 1, CUBES)
    abutting(cubes, "Overlap", "Cubes", "Vertex", [1], [3], "Overset")
    file.close()

    file, base = cgns_file("linked.cgns", 3.3)
    link = node(base, "House", "", kind="LK")
    link[" file"] = np.array(list(b"house.cgns\0"), "i1")
    link[" path"] = np.array(list(b"/Base/House\0"), "i1")
    link[" link"] = h5py.ExternalLink("house.cgns", "/Base/House")
    file.close()


def cgns_structured():
    """Two blocks of 2 by 2 by 1 cells. In B, i runs against y and j along x. A has a rind."""
    file, base = cgns_file("blocks.cgns")
    k, j, i = np.mgrid[0:2, 0:3, 0:3]
    sizes = [[3, 3, 2], [2, 2, 1], [0, 0, 0]]
    second = zone(base, "B", sizes, [2 + j, 2 - i, k], "Structured")
    solution(second, [[[5, 6], [7, 8]]])
    k, j, i = np.mgrid[0:2, 0:4, -1:3]
    first = zone(base, "A", sizes, [i, j, k], "Structured", [1, 0, 0, 1, 0, 0])
    solution(first, [[[99, 99, 99], [1, 2, 99], [3, 4, 99]]], [0, 1, 1, 0, 0, 0])
    join = node(node(first, "ZoneGridConnectivity", "ZoneGridConnectivity_t"), "Next", "GridConnectivity1to1_t", "B")
    node(join, "Transform", '"int[IndexDimension]"', [2, -1, 3])
    node(join, "PointRange", "IndexRange_t", [[3, 1, 1], [3, 3, 2]])
    node(join, "PointRangeDonor", "IndexRange_t", [[3, 1, 1], [1, 1, 2]])
    file.close()


def med_mesh(file, name, dimension, points, stepped=True):
    mesh = file.create_group("ENS_MAA/" + name)
    mesh.attrs.update({"DIM": dimension, "TYP": 0, **({"ESP": dimension} if stepped else {})})
    step = mesh.create_group("-%019d-%019d" % (1, 1)) if stepped else mesh
    if points is not None:
        step["NOE/COO"] = points.T.ravel()
    return mesh, step


def med():
    step_name, later = "%020d%020d" % (1, 0), "%020d%020d" % (2, 0)
    blocks = {
        "HE8": (CUBES, [0, 3, 2, 1, 4, 7, 6, 5], [1, 2]),
        "PE6": ([PRISM], [0, 2, 1, 3, 5, 4], [3]),
        "PY5": ([PYRAMID], [0, 3, 2, 1, 4], [4]),
        "TE4": ([TET], [0, 2, 1, 3], [0.1]),
        "QU4": ([FLOOR], [0, 1, 2, 3], []),
    }
    for name, stepped in [("house.med", True), ("old.med", False)]:
        # Some files of version 2 have lengths of four bytes.
        creation = h5py.h5p.create(h5py.h5p.FILE_CREATE)
        creation.set_sizes(8, 8 if stepped else 4)
        with h5py.File(h5py.h5f.create(name.encode(), fcpl=creation)) as file:
            _, step = med_mesh(file, "house", 3, POINTS, stepped)
            field = file.create_group("CHA/cost")
            field.attrs.update({"NCO": 1, "MAI": np.bytes_("house")})
            file["PROFILS/back/PFL"] = [2, 1]
            for kind, (rows, order, costs) in blocks.items():
                step[f"MAI/{kind}/NOD"] = np.array(rows, "i4")[:, order].T.ravel()
                profile = "back" if kind == "HE8" else ""
                if costs and stepped:
                    for when, values in [(step_name, costs[::-1]), (later, [77] * len(costs))]:
                        field[f"{when}/MAI.{kind}/{profile or 'MED_NO_PROFILE_INTERNAL'}/CO"] = values
                elif costs:
                    field[f"MAI.{kind}/{step_name}/house/CO"] = costs[::-1]
                    field[f"MAI.{kind}/{step_name}/house"].attrs["PFL"] = np.array(profile, "S33")
            step["MAI/HE8/NUM"] = [9, 3]
    with h5py.File("polyhedra.med", "w") as file:
        _, step = med_mesh(file, "row", 3, POINTS[:12])
        step["MAI/HE8/NOD"] = CUBES[1]
        step["MAI/POE/NOD"], step["MAI/POE/INN"], step["MAI/POE/IFN"] = flat(FACES[:6]), offsets(FACES[:6], 1), [1, 7]
    with h5py.File("polygons.med", "w") as file:
        _, step = med_mesh(file, "plane", 2, PLANE)
        step["MAI/POG/NOD"], step["MAI/POG/INN"] = POLYGONS[0], [1, 7]
        step["MAI/PO2/NOD"], step["MAI/PO2/INN"] = POLYGONS[1] + [1, 2, 5], [1, 7]
    with h5py.File("grid.med", "w") as file:
        mesh, step = med_mesh(file, "grid", 2, None)
        mesh.attrs.update({"TYP": 1, "GTY": 0})
        step["NOE/IN1"], step["NOE/IN2"] = [0.0, 1, 2, 4], [0.0, 1, 2]
        file[f"EQS/grid/periodic/{step_name}/NOE/COR"] = [1, 4, 5, 8, 9, 12]


def hdf5():
    """The numbers 0 to 104 in 15 rows, stored in every way; then what must be refused."""
    table = np.arange(105).reshape(15, 7)
    ways = {
        "plain": {},
        "big-endian": {"dtype": ">i2"},
        "floats": {"dtype": "f4"},
        "one-chunk": {"chunks": (15, 7), "compression": "gzip"},
        "rows": {"chunks": (4, 7), "compression": "gzip", "shuffle": True, "fletcher32": True},
        "boxes": {"chunks": (4, 3), "dtype": "u1"},
        "lzf": {"chunks": (8, 7), "compression": "lzf", "shuffle": True},
        "may-grow": {"chunks": (4, 3), "maxshape": (20, 12), "dtype": "u1"},
        "open-rows": {"chunks": (1, 3), "maxshape": (None, 7), "compression": "gzip"},
        "open-columns": {"chunks": (4, 3), "maxshape": (15, None), "dtype": "u1"},
        "open-both": {"chunks": (4, 3), "maxshape": (None, None), "dtype": "u1"},
    }
    for name, options in [("earliest.h5", {"userblock_size": 512}), ("latest.h5", {"libver": "latest"})]:
        with h5py.File(name, "w", **options) as file:
            for way, storage in ways.items():
                file.create_dataset("ways/" + way, data=table, **storage)
            file["ways/link"] = h5py.SoftLink("/ways/plain")
            file.attrs["text"] = "of any length"
    # Long names fill more than one table of the heap, and their number more than two levels of the tree.
    with h5py.File("crowded.h5", "w", libver="latest") as file:
        file["table"] = table
        for i in range(1500):
            file[f"{i:0400}"] = file["table"]
        file.attrs.update({f"number {i}": i for i in range(20)})
        file.attrs.update({f"long {i}": np.zeros(1000) for i in range(2)})
    with h5py.File("refused.h5", "w") as file:
        file.create_dataset("bomb", data=np.zeros(1 << 21), chunks=(1 << 21,), compression="gzip")
        file.create_dataset("unwritten", (1 << 30,), "i8")
        file.create_dataset("sparse", (8,), "i8", chunks=(4,))[:4] = 1
        file.create_dataset("scaled", data=table, scaleoffset=0)
        long = file.create_dataset("swelling", (4,), "i8", chunks=(4,), compression="gzip")
        long.id.write_direct_chunk((0,), file["bomb"].id.read_direct_chunk((0,))[1])
        file["url"] = h5py.ExternalLink("http://localhost/data.h5", "/plain")
        file["loop"] = h5py.SoftLink("/loop")
    with h5py.File("house.h5", "w") as file:
        file["points"] = POINTS
        cells = [[9] + [n - 1 for n in CUBES[0]], [6] + [n - 1 for n in TET], [9] + [n - 1 for n in CUBES[1]]]
        cells += [[7] + [n - 1 for n in PYRAMID], [8] + [n - 1 for n in PRISM], [2, 2, 0, 1]]
        file.create_dataset("cells", data=flat(cells), compression="gzip")
        file["costs"] = np.array([[1, 0.1, 2, 4, 3, 9], [77] * 6], "f4")


def unusual():
    """What is valid but seldom written: committed types, room to grow to, long labels and unknown small elements."""
    table = np.arange(105).reshape(15, 7)
    for version in ("earliest", "latest"):
        with h5py.File(f"unusual-{version}.h5", "w", libver=version) as file:
            file["type"] = np.dtype(">i2")
            ways = file.create_group("ways")
            ways.create_dataset("committed", data=table, dtype=file["type"])
            ways.create_dataset("ordered", data=table, dtype=file["type"], track_order=True, track_times=True)
            ways.create_dataset("roomy", data=table, chunks=(1, 2), maxshape=(20, 2048))
            ways.create_dataset("roomy and packed", data=table, chunks=(2, 7), maxshape=(9000, 7), compression="gzip")
    out = Exodus("unusual.e", "NETCDF4", POINTS, [2, 1, 1], "i8")
    out.file["eb_prop1"][0] = 5_000_000_000
    for block, (kind, cells) in enumerate([("HEX8", CUBES), ("MASS", [[1]]), ("DAMPER", [[1, 2]])], 1):
        out.put(f"connect{block}", cells, element=kind)
    out.file.close()


def put(file, name, values, dimensions, dtype, **attributes):
    values = np.array(values)
    for dimension, length in zip(dimensions, values.shape):
        if dimension not in file.dimensions:
            file.createDimension(dimension, length)
    variable = file.createVariable(name, dtype, dimensions, fill_value=attributes.pop("fill", None))
    variable.setncatts(attributes)
    variable[:] = values


def ugrid(name, kind, points, table, dimensions=("cell", "corner"), element="face", units="m", **attributes):
    with netCDF4.Dataset(name, "w", format=kind) as file:
        file.createDimension("cell" if name == "ugrid-records.nc" else "time", None)
        axes = "xyz"[: len(points[0])]
        topology = {f"{element}_node_connectivity": "table", f"{element}_dimension": "cell"}
        put(file, "mesh", 0, (), "i4", cf_role="mesh_topology", node_coordinates=" ".join(axes), **topology)
        if name != "ugrid-records.nc":
            put(file, "cost", [[0.1] + [2] * (np.shape(table)[dimensions.index("cell")] - 1)] * 2, ("time", "cell"), "f4")
        for axis, values in zip(axes, np.transpose(points)):
            put(file, axis, values, ("node",), "f8", units=units)
        put(file, "table", table, dimensions, attributes.pop("dtype", "i4"), **attributes)


def grids():
    hexagon, triangle = np.array(POLYGONS[0]), POLYGONS[1]
    filled = np.array([hexagon, triangle + [99] * 3])
    ugrid("ugrid-filled.nc", "NETCDF4", PLANE, filled, start_index=1, fill=99, dtype="i8")
    ugrid("ugrid-columns.nc", "NETCDF4", PLANE, filled.T - 1, ("corner", "cell"), fill=98, dtype="f8")
    ugrid("ugrid-repeated.nc", "NETCDF3_CLASSIC", PLANE, [hexagon, triangle + [4, 4, -1]], start_index="1")
    ugrid("ugrid-records.nc", "NETCDF3_CLASSIC", PLANE, filled, start_index=1, fill=99)
    belt = [(longitude, latitude) for longitude in range(0, 360, 60) for latitude in (0, 30)]
    quadrangles = [[n % 12 for n in (first, first + 2, first + 3, first + 1)] for first in range(0, 12, 2)]
    ugrid("ugrid-belt.nc", "NETCDF3_CLASSIC", belt, quadrangles, units="degrees_east")
    house = [cell + [0] * (8 - len(cell)) for cell in CUBES + [PRISM, PYRAMID, TET]]
    ugrid("ugrid-house.nc", "NETCDF3_CLASSIC", POINTS, house, element="volume", start_index=1)
    for name, kind in (("mpas-classic.nc", "NETCDF3_64BIT_DATA"), ("mpas-hdf5.nc", "NETCDF4")):
        with netCDF4.Dataset(name, "w", format=kind) as file:
            for axis, values in zip("xyz", [*PLANE.T, np.zeros(len(PLANE))]):
                put(file, axis + "Vertex", values, ("nVertices",), "f8")
            put(file, "cost", [0.1, 2], ("nCells",), "f8")
            put(file, "nEdgesOnCell", [6, 3], ("nCells",), "i4")
            put(file, "verticesOnCell", [hexagon, triangle + [8, 0, 1]], ("nCells", "maxEdges"), "i4")


def main():
    target = Path(__file__).resolve().parent
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for write in (exodus, cgns_unstructured, cgns_structured, med, hdf5, unusual, grids):
            write()
        for name in ("house", "blocks", "linked"):
            subprocess.run(["cgnsconvert", "-a", name + ".cgns", name + ".adf"], check=True, capture_output=True)
        for file in Path(folder).iterdir():
            (target / (file.name + ".gz")).write_bytes(gzip.compress(file.read_bytes(), mtime=0))


main()
