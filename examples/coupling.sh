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

# measured RESULT COMMAND...: starts a process for each part, and lists their peak memories in RESULT.peaks.
measured() {
  rm -f "$1.peaks"
  # shellcheck disable=SC2016 # Each process fills in its own rank.
  ghostfit launch "$1" -- mpirun -np '{parts}' \
    sh -c 'exec /usr/bin/time -a -o "$0" -f "$OMPI_COMM_WORLD_RANK %MKiB" "$@"' "$PWD/$1.peaks" "${@:2}"
}

# figure KEY: a value in the JSON on standard input.
figure() {
  sed -n -E "s/^ *\"$1\" : [\"[]?([^]\"]*[^]\",]).*/\1/p" | sed -n 1p
}

# memory_loop SMALL LARGE CAPACITY MODEL...: fits the factors on a run of the small mesh, sizes a run of the large one
# with them, and compares. The caller's function `simulate MESH RESULT` runs the solver through `measured`.
memory_loop() {
  local small=$1 large=$2 capacity=$3 model=("${@:4}") options parts
  echo "== Measure: parts of unequal sizes tell the base from the rest"
  ghostfit partition "$small" -k 6 --speeds 1,2,3,4,6,8 "${model[@]}" --effort fast --write openfoam -o trial
  simulate "$small" trial

  echo "== Calibrate"
  ghostfit calibrate "$small" trial/partition.txt trial.peaks "${model[@]}" --json >factors.json
  read -ra options < <(figure options <factors.json)
  echo "${options[*]}, with a worst error of $(figure worstError <factors.json)"

  echo "== Size and partition"
  parts=$(ghostfit size "$large" --memory "$capacity" "${options[@]}" --effort fast --json | figure parts)
  ghostfit partition "$large" -k "$parts" --memory "$capacity" "${options[@]}" --effort fast --write openfoam -o result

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
