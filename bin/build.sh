# Sourced by the launchers: sets root and java, and defines build_if_stale and build_release.
root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

need() {
  command -v "$1" > /dev/null || { echo "kcenter: $2 is needed, but $1 was not found" >&2; exit 1; }
}

# is_stale MODULE PRODUCT: folders count too, so that a deleted source file is noticed.
is_stale() {
  local sources=(pom.xml examples/quakes.csv) module
  for module in core state operators formats parquet workbook roads flink-job cli sql "$1"; do
    sources+=("$module/pom.xml" "$module/src/main")
  done
  [ ! -f "$root/$2" ] || [ -n "$(cd "$root" && find "${sources[@]}" -newer "$2" -print -quit)" ]
}

# build_if_stale MODULE PRODUCT
build_if_stale() (
  need "$java" "Java 17"
  cd "$root"
  # A second launcher waits here, rather than run a jar that is half written.
  if command -v flock > /dev/null; then
    exec 9< pom.xml
    flock 9
  fi
  is_stale "$1" "$2" || return 0
  need mvn Maven
  echo "kcenter: building; the first time takes a few minutes" >&2
  mkdir -p target
  rm -f "$2"
  if ! mvn -B -Dquick -pl "$1" -am package < /dev/null > target/build.log 2>&1; then
    rm -f "$2"
    echo "kcenter: the build failed; see $root/target/build.log" >&2
    exit 1
  fi
)

# build_release COMMIT: leaves that release's library jars in target/releases/COMMIT.
build_release() (
  released=$root/target/releases/$1
  [ ! -f "$released/kcenter-operators.jar" ] || return 0
  mkdir -p "$released"
  git -C "$root" archive "$1" | tar -x -C "$released"
  modules=(core state)
  [ ! -d "$released/sql" ] || modules+=(sql)
  # Last, since its jar shows that the others are there.
  modules+=(operators)
  mvn -B -q -f "$released/pom.xml" -Dquick -pl "$(IFS=,; echo "${modules[*]}")" package >&2
  for module in "${modules[@]}"; do
    cp "$released/$module"/target/kcenter-"$module"-*[0-9].jar "$released/kcenter-$module.jar"
  done
)
