# shellcheck shell=bash
# What proofs and loops share. They work in the folder that their first argument names.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd -P)
root=$here/../..
mkdir -p "${1:?usage: ${0##*/} FOLDER}/classes"
cd "$1"
"$root/ghostfit" --version >&2

# compile FILE: with OR-Tools, JMH and ghostfit, and leaves their class path in $path.
compile() {
  mvn -B -q -f "$here/pom.xml" org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath \
    "-Dmdep.outputFile=$PWD/path.txt" >&2
  path=classes:$root/target/ghostfit.jar:$root/lib/ghostfit.jar:$(<path.txt)
  javac -cp "$path" -processorpath "$path" -d classes "$here/$1"
}
