"""Runs ghostfit on NumPy arrays or a meshio mesh. The launcher is $GHOSTFIT, or else `ghostfit` on the PATH."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import meshio
import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = ["BadInput", "GhostfitError", "NothingFits", "Result", "partition_cells", "partition_graph", "partition_mesh"]

Value = str | int | float | os.PathLike[str]
Option = Value | Sequence[Value] | NDArray[Any] | None
"""An option of `ghostfit partition`, with underscores for its dashes. True gives a flag, and a sequence a list."""


class GhostfitError(RuntimeError):
    """The run failed. The message is ghostfit's."""


class BadInput(GhostfitError):
    """The arrays or the options are wrong."""


class NothingFits(GhostfitError):
    """No partition within the capacities was found."""


@dataclass(frozen=True)
class Result:
    parts: NDArray[np.int32]
    """The part of each cell, counted from 0."""
    report: dict[str, Any]
    """The content of report.json."""


def partition_graph(
    start: ArrayLike,
    neighbors: ArrayLike,
    parts: int,
    *,
    edge_weights: ArrayLike | None = None,
    times: ArrayLike | None = None,
    memories: ArrayLike | None = None,
    **options: Option,
) -> Result:
    """Splits a graph in compressed rows, counted from 0: the `indptr` and `indices` of a symmetric SciPy matrix."""
    starts, ends = _whole(start, "start"), _whole(neighbors, "neighbors")
    if starts.ndim != 1 or ends.ndim != 1 or len(starts) < 2 or starts[0] != 0 or starts[-1] != len(ends):
        raise BadInput("start must be a list that runs from 0 to the length of the list neighbors")
    if (starts[1:] < starts[:-1]).any():
        raise BadInput("start must never fall")
    words = [str(end + 1) for end in ends.tolist()]
    if edge_weights is not None:
        words = [f"{end} {weight}" for end, weight in zip(words, _column(edge_weights, len(ends), "edge_weights"))]
    with tempfile.TemporaryDirectory(prefix="ghostfit") as folder:
        path = Path(folder, "arrays.graph")
        with path.open("w") as file:
            print(len(starts) - 1, len(ends) // 2, "000" if edge_weights is None else "001", file=file)
            file.writelines(" ".join(words[a:b]) + "\n" for a, b in zip(starts[:-1], starts[1:]))
        return _run(path, len(starts) - 1, parts, {"time": times, "memory": memories}, options)


def partition_cells(
    points: ArrayLike,
    cells: ArrayLike,
    cell_type: str,
    parts: int,
    *,
    times: ArrayLike | None = None,
    memories: ArrayLike | None = None,
    **options: Option,
) -> Result:
    """Splits cells of one of meshio's types, such as "triangle" or "tetra10". Each row has a cell's points, from 0."""
    mesh = meshio.Mesh(np.asarray(points, dtype=float), [(cell_type, _whole(cells, "cells"))])
    return partition_mesh(mesh, parts, times=times, memories=memories, **options)


def partition_mesh(
    mesh: meshio.Mesh,
    parts: int,
    *,
    times: ArrayLike | None = None,
    memories: ArrayLike | None = None,
    **options: Option,
) -> Result:
    """Splits the cells of the highest dimension. Their weights and parts come block after block."""
    dimension = max((block.dim for block in mesh.cells if len(block)), default=0)
    blocks = [block for block in mesh.cells if len(block) and (block.dim == dimension or options.get("cells") == "all")]
    blocks = [block for block in blocks if block.dim > 0]
    if not blocks:
        raise BadInput("the mesh has no lines, surfaces or volumes")
    points = np.pad(mesh.points, ((0, 0), (0, 3 - mesh.points.shape[1])))
    with tempfile.TemporaryDirectory(prefix="ghostfit") as folder:
        path = Path(folder, "arrays.vtu")
        meshio.Mesh(points, blocks).write(path, compression=None, header_type="UInt64")
        return _run(path, sum(map(len, blocks)), parts, {"time": times, "memory": memories}, options)


def _whole(values: ArrayLike, name: str) -> NDArray[np.int64]:
    array = np.asarray(values)
    if array.size > 0 and not np.issubdtype(array.dtype, np.integer):
        raise BadInput(f"{name} must be whole numbers, not {array.dtype}")
    return array.astype(np.int64)


def _column(values: ArrayLike, length: int, name: str) -> list[str]:
    array = np.asarray(values)
    if array.shape != (length,):
        raise BadInput(f"{name} must be a list of {length} numbers, but has the shape {array.shape}")
    return [str(value) for value in array]


def _words(name: str, value: Option) -> list[str]:
    flag = "--" + name.replace("_", "-")
    if value is None or isinstance(value, (bool, np.bool_)):
        return [flag] if value else []
    values = value if isinstance(value, (Sequence, np.ndarray)) and not isinstance(value, str) else [value]
    return [flag + "=" + ",".join(os.fspath(each) if isinstance(each, os.PathLike) else str(each) for each in values)]


def _run(path: Path, cells: int, parts: int, weights: dict[str, ArrayLike | None], given: dict[str, Option]) -> Result:
    options = dict(given)
    columns = {name: _column(values, cells, name) for name, values in weights.items() if values is not None}
    if columns:
        if options.get("weights") is not None:
            raise BadInput("give either weights, or times and memories")
        options["weights"] = table = path.with_name("weights.csv")
        table.write_text("".join(",".join(row) + "\n" for row in [list(columns), *zip(*columns.values())]))
    for name in ("initial", "fixed"):
        value = options.get(name)
        if value is not None and not isinstance(value, (str, os.PathLike)):
            options[name] = path.with_name(f"{name}.txt")
            np.savetxt(path.with_name(f"{name}.txt"), _whole(np.asarray(value), name), fmt="%d")
    output = options.pop("output", None) or path.with_name("result")
    if not isinstance(output, (str, os.PathLike)):
        raise BadInput("output must be a folder")
    command = [os.environ.get("GHOSTFIT", "ghostfit"), "partition", str(path), "-k", str(parts), "-o", os.fspath(output)]
    command += [word for name, value in options.items() for word in _words(name, value)]
    try:
        run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
    except OSError as error:
        raise GhostfitError(f"cannot start {command[0]}; put it on the PATH, or name it in GHOSTFIT") from error
    if run.returncode != 0:
        raise {2: BadInput, 3: NothingFits}.get(run.returncode, GhostfitError)(run.stderr.strip() or f"exit {run.returncode}")
    report = json.loads(Path(output, "report.json").read_text(encoding="utf-8"))
    for warning in report["warnings"]:
        warnings.warn(warning, stacklevel=3)
    return Result(np.loadtxt(Path(output, "partition.txt"), dtype=np.int32, ndmin=1), report)
