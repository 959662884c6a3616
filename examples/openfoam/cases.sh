# shellcheck shell=bash
# The cases that the OpenFOAM examples make from its tutorials.
# shellcheck source=examples/coupling.sh
source "$(dirname "${BASH_SOURCE[0]}")/../coupling.sh"
export WM_PROJECT_DIR=${WM_PROJECT_DIR:-/usr/share/openfoam}
tutorials=${FOAM_TUTORIALS:-/usr/share/doc/openfoam-examples/examples}
need "openfoam openfoam-examples openmpi-bin" type icoFoam mpirun
need "openfoam-examples" test -d "$tutorials"

# cavity CASE: a copy of the tutorial, without a mesh.
cavity() {
  cp -r "$tutorials/incompressible/icoFoam/cavity/cavity" "$1"
  find "$1" -name '*.gz' -exec gunzip {} +
}

# set_control CASE KEY VALUE...: entries of controlDict.
set_control() {
  local file=$1/system/controlDict
  for ((i = 2; i < $#; i += 2)); do sed -i -E "s/^(${!i} +)[^;]*/\1${*:i+1:1}/" "$file"; done
}

# cube CASE N STEPS: the cavity as a cube of N³ cells and 0.1 m a side, which writes after its last time step.
cube() {
  cavity "$1"
  sed -i -E "s/\(20 20 1\)/($2 $2 $2)/; s/ 0\.1\)/ 1)/; s/type empty/type wall/" "$1/system/blockMeshDict"
  sed -i 's/empty;/noSlip;/' "$1/0/U"
  sed -i 's/empty;/zeroGradient;/' "$1/0/p"
  set_control "$1" deltaT 0.0005 endTime "$((5 * $3))e-4" writeInterval "$3"
  blockMesh -case "$1" >"$1.blockMesh.log"
}

# cloud CASE N PARCELS STEPS: that cube with a ball of falling parcels near one corner. CASE.csv gets each cell's
# weights: its parcels as the memory, since the mesh's own share is fitted by its nodes and faces; one more as the time.
cloud() {
  local hopper=$tutorials/lagrangian/icoUncoupledKinematicParcelFoam/hopper/hopperInitialState
  local properties=$1/constant/kinematicCloudProperties
  cube "$1" "$2" 1
  cp "$hopper"/constant/{g,kinematicCloudProperties,transportProperties,turbulenceProperties} "$1/constant/"
  sed -i 's/collisionModel pairCollision/collisionModel none/; s/value  *0.006/value 1e-4/' "$properties"
  set_control "$1" application icoUncoupledKinematicParcelFoam writeFormat binary startFrom latestTime
  awk -v n="$2" -v parcels="$3" -v weights="$1.csv" '
    # A generator of our own, so that every awk places the same parcels.
    function uniform() { return (state = state * 16807 % 2147483647) / 2147483647 * 2 - 1 }
    BEGIN {
      state = 1
      print "FoamFile { version 2.0; format ascii; class vectorField; object kinematicCloudPositions; }\n("
      while (placed < parcels) {
        x = uniform(); y = uniform(); z = uniform()
        if (x * x + y * y + z * z > 1) continue
        x = 0.3 + 0.25 * x; y = 0.7 + 0.25 * y; z = 0.3 + 0.25 * z
        printf "(%.9f %.9f %.9f)\n", x / 10, y / 10, z / 10
        count[int(x * n) + n * (int(y * n) + n * int(z * n))]++
        placed++
      }
      print ")"
      print "time,memory" >weights
      for (cell = 0; cell < n ^ 3; cell++) print 1 + count[cell] "," count[cell] + 0 >weights
    }' >"$1/constant/kinematicCloudPositions"
  # Every process would read all positions. So one serial step injects them, and decomposePar deals the parcels out.
  icoUncoupledKinematicParcelFoam -case "$1" >"$1.inject.log"
  sed -i 's/type  *manualInjection/type none/' "$properties"
  set_control "$1" endTime "$((5 * ($4 + 1)))e-4" writeInterval 1000
}
