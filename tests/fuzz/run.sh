#!/usr/bin/env bash
# usage: run.sh BUILD [SECONDS [TARGET...]]
# Fuzzes each target for that long, one on each core. Corpora, logs and findings stay in BUILD/fuzz.
# To keep a finding as a test, copy it to tests/fuzz/findings/TARGET-FAULT.
set -euo pipefail
build=$1 seconds=${2:-600}
fuzzer=$build/bin/airlens_fuzzer
targets=("${@:3}")
((${#targets[@]})) || mapfile -t targets < <(AIRLENS_FUZZ_TARGET='' "$fuzzer")

fuzz() {
  local out=$build/fuzz/$1
  mkdir -p "$out"
  if AIRLENS_FUZZ_TARGET=$1 "$fuzzer" -max_total_time="$seconds" -max_len=20000 -timeout=25 \
    -malloc_limit_mb=512 -print_final_stats=1 -artifact_prefix="$out-" "$out" >"$out.log" 2>&1 &&
    grep -q number_of_executed_units "$out.log"; then
    echo "$1: nothing found in $(sed -n 's/.*number_of_executed_units: *//p' "$out.log") inputs"
  else
    echo "$1: FAILED; see $out.log"
    return 1
  fi
}

export -f fuzz
AIRLENS_SOURCE_DIR=$(readlink -f "$(dirname "$0")/../..")
export build seconds fuzzer AIRLENS_SOURCE_DIR
# shellcheck disable=SC2016 # The inner shell fills it in.
printf '%s\n' "${targets[@]}" | xargs -n 1 -P "$(nproc)" bash -c 'fuzz "$1"' fuzz
