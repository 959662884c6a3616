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
