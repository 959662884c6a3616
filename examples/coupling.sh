# shellcheck shell=bash
# What the solver examples share. Each works in the folder that its first argument names, or in a new temporary one.
set -euo pipefail

examples=$(CDPATH='' cd "$(dirname "${BASH_SOURCE[0]}")" && pwd -P)
root=$(dirname "$examples")
PATH=$root:$PATH

# need PACKAGES TEST...: stops unless the test passes. Nothing is installed for you.
need() {
  "${@:2}" >/dev/null 2>&1 || {
    echo "This example needs these Debian packages: $1" >&2
    exit 1
  }
}

# work_in [FOLDER]: the folder must be new or empty, so that none of your files is overwritten.
work_in() {
  local folder=${1:-$(mktemp -d)}
  mkdir -p "$folder"
  cd "$folder"
  [[ -z $(ls -A) ]] || {
    echo "$folder is not empty" >&2
    exit 2
  }
  echo "Working in $PWD"
}

# Open MPI on this host alone, with more ranks than cores if need be.
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_rmaps_base_oversubscribe=1
if ((EUID == 0)); then export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1; fi

# peaks FILE PROCESSES COMMAND...: starts the processes, and lists their peak memories in the file.
peaks() {
  rm -f "$1"
  # shellcheck disable=SC2016 # Each process fills in its own rank.
  mpirun -np "$2" sh -c 'exec /usr/bin/time -a -o "$0" -f "$OMPI_COMM_WORLD_RANK %MK" "$@"' "$PWD/$1" "${@:3}"
}

# measured RESULT COMMAND...: the same for the parts of a result, into RESULT.peaks.
measured() {
  peaks "$1.peaks" "$(figure parts <"$1/report.json")" "${@:2}"
}

# table_row CASE PARTITIONER PEAKS GHOSTS TIMES: adds a row to table.md. The last three are files: of `peaks`, of one
# number, and of the seconds of each step.
table_row() {
  [[ -f table.md ]] || printf '%s\n' \
    '| case | partition | fullest rank, MiB | ghost unknowns | step, s: median (range) | each rank, MiB |' \
    '| --- | --- | --- | --- | --- | --- |' >table.md
  local most each step
  most=$(awk '$2 + 0 > most { most = $2 + 0 } END { printf "%.1f", most / 1024 }' "$3")
  each=$(sort -n "$3" | awk '{ printf "%s%.0f", (NR > 1 ? " " : ""), $2 / 1024 }')
  step=$(sort -g "$5" | awk '{ t[NR] = $1 } END { printf "%.2f (%.2f–%.2f)", t[int((NR + 1) / 2)], t[1], t[NR] }')
  echo "| $1 | $2 | $most | $(<"$4") | $step | $each |" | tee -a table.md
}

# figure KEY: a value in the JSON on standard input.
figure() {
  sed -n -E "s/^ *\"$1\" : [\"[]?([^]\"]*[^]\",]).*/\1/p" | sed -n 1p
}

# memory_loop SMALL LARGE CAPACITY SOLVER: fits a model on a run of the small mesh, sizes a run of the large one with
# it, and compares. The caller's function `simulate MESH RESULT` runs the solver through `measured`.
memory_loop() {
  local small=$1 large=$2 capacity=$3 solver=$4
  echo "== Measure: parts of unequal sizes tell the base from the rest"
  ghostfit partition "$small" -k 6 --speeds 1,2,3,4,6,8 --solver "$solver" -o trial
  simulate "$small" trial

  echo "== Calibrate"
  ghostfit calibrate "$small" trial trial.peaks --solver "$solver" -o solver.model

  echo "== Size and partition"
  ghostfit size "$large" --model solver.model --memory "$capacity" -o result

  echo "== Run and compare"
  simulate "$large" result
  paste <(sort -n result.peaks) <(figure memories <result/report.json | tr -d ' ' | tr , '\n') | awk '
    { real = $2 * 1024; said = $3; if (real > mostReal) mostReal = real; if (said > mostSaid) mostSaid = said
      printf "part %d: predicted %.1f MiB, measured %.1f MiB, %+.1f%%\n", $1, said / 2^20, real / 2^20, 100 * (said / real - 1) }
    END {
      error = mostSaid / mostReal - 1
      near = error >= -0.05 && error <= 0.05
      printf "%s: the largest process is predicted to %+.1f%%\n", near ? "within 5%" : "WRONG", 100 * error
      exit !near
    }'
}
