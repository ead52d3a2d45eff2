# shellcheck shell=bash
# What test/benchmark, test/drill and test/latency share.

# trial CLASS LIMIT-SECONDS [ARGUMENT]...
# Builds the jars, runs a class below io.plumbline, and removes its files. A failure keeps the logs.
trial() {
  local class=$1 limit=$2 root status=0
  shift 2
  root=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
  mvn -q -B -Dstyle.color=never -Dmaven.test.skip -f "$root/pom.xml" package \
    org.apache.maven.plugins:maven-dependency-plugin:3.9.0:build-classpath \
    -Dmdep.outputFile=target/classpath.txt </dev/null >&2

  work=$(mktemp -d -t plumbline-trial-XXXXXX)
  trap 'rm -rf "$work"' EXIT
  # PostgreSQL's files lie below it, and may be another user's.
  chmod 755 "$work"
  local logs=$root/test/target/trial-logs
  rm -rf "$logs"

  # On SIGTERM the JVM ends every process that it has started.
  timeout --foreground "$limit" "${JAVA_HOME:+$JAVA_HOME/bin/}java" \
    -XX:+UseSerialGC -Djava.io.tmpdir="$work" -Duser.language=en \
    -cp "$root/test/target/classes:$(<"$root/test/target/classpath.txt")" \
    "io.plumbline.$class" "$root" "$work" "$@" </dev/null >"$work/figures" &
  local pid=$!
  trap 'kill "$pid"; wait "$pid"; exit 130' INT TERM HUP
  wait "$pid" || status=$?

  if ((status)); then
    mkdir -p "$logs"
    find "$work" -maxdepth 2 -name '*.log' -exec cp {} "$logs" \;
    ((status != 124)) || echo "FAILED  it did not end within $limit s" >&2
    echo "The logs are in $logs" >&2
  fi
  cat "$work/figures"
  return "$status"
}
