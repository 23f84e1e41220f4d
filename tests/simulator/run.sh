#!/usr/bin/env bash
# Runs a program against a private Monado, with the test layer between them. See docs/simulator.md.
set -euo pipefail

here=$(dirname "$(readlink -f "$0")")
build=$(readlink -m "${AIRLENS_BUILD_DIR:-$here/../../build}")
debian13=$HOME/.cache/airlens/debian13

fail() {
  echo "run.sh: $2" >&2
  exit "$1"
}

usage() {
  fail 2 "$1
usage: run.sh [--headless] [--scene msft|remoting|meta|meta-boxes|ext] [--scan FILE]
              [--validate|--validate-below] [--pid-file FILE] -- PROGRAM ARGS..."
}

headless='' scene=none scan='' validate='' pid_file=''
while (($#)) && [[ $1 != -- ]]; do
  case $1 in --scene | --scan | --pid-file) (($# > 1)) || usage "$1 needs a value" ;; esac
  case $1 in
    --headless) headless=1 ;;
    --validate) validate=above ;;
    --validate-below) validate=below ;;
    --scene)
      [[ $2 =~ ^(msft|remoting|meta|meta-boxes|ext)$ ]] || usage "unknown scene '$2'"
      scene=$2 && shift
      ;;
    --scan) scan=$2 && shift ;;
    --pid-file) pid_file=$2 && shift ;;
    *) usage "unknown option '$1'" ;;
  esac
  shift
done
(($# > 1)) || usage "no program is named"
program=$(type -P "$2") || fail 2 "$2 is not a program"
shift 2
[[ -n ${DISPLAY:-} ]] || headless=1
[[ $scene == none ]] || scan=${scan:-$build/examples/office.ply}
[[ -z $scan || -f $scan ]] || fail 2 "$scan: no such scan"
[[ -f $build/simulator/libairlens_test_layer.so ]] ||
  fail 1 "the test layer is not in $build; build the target airlens_test_layer"

# Debian 13's libraries need its C library, so whatever loads them starts through its loader.
if grep -qs XR_META_spatial_entity_mesh /usr/include/openxr/openxr.h &&
  service=$(type -P monado-service); then
  root='' loader=()
elif [[ -x $debian13/usr/bin/monado-service ]]; then
  root=$debian13 service=$debian13/usr/bin/monado-service
  system_lib=/usr/lib/$(uname -m)-linux-gnu
  lib=$root$system_lib
  loader=("$lib"/ld-linux-*.so.? --library-path
    "$lib:$root/usr/lib:$lib/blas:$lib/lapack:$lib/pulseaudio:$lib/libproxy:$system_lib")
  [[ $(head -c 4 "$program" | tr -d '\0') == $'\x7fELF' ]] ||
    fail 2 "$program is a script; Debian 13's loader can start only a compiled program"
else
  fail 1 "Monado is missing; run $here/debian13.sh monado"
fi

work=$(mktemp -d "${TMPDIR:-/tmp}/airlens-monado.XXXXXX")
xvfb_pid='' monado_pid=''
# shellcheck disable=SC2317 # Only the trap calls it.
clean_up() {
  trap '' INT TERM
  [[ -z $monado_pid ]] || kill -KILL "$monado_pid" || true
  [[ -z $xvfb_pid ]] || { kill -TERM "$xvfb_pid" && tail -s 0.02 --pid "$xvfb_pid" -f /dev/null; } ||
    true
  rm -rf "$work"
} 2>/dev/null
trap clean_up EXIT
trap 'exit 130' INT
trap 'exit 143' TERM

# A child gets no signals from the terminal, only from this script, and never outlives it.
child=(setsid setpriv --pdeathsig TERM)

# await NAME PID CONDITION...
await() {
  local name=$1 pid=$2 deadline=$((SECONDS + 60))
  shift 2
  until "$@"; do
    if ! kill -0 "$pid" 2>/dev/null || ((SECONDS > deadline)); then
      cat "$work/log" >&2
      fail 1 "$name did not start"
    fi
    sleep 0.05
  done
}

mkdir -m 700 "$work/run"
monado_settings=(XRT_NO_STDIN=1 SIMULATED_ENABLE=1 XRT_COMPOSITOR_FORCE_XCB=1
  "XDG_CONFIG_HOME=$work/config")
if [[ $headless ]]; then
  "${child[@]}" Xvfb -displayfd 3 -nolisten tcp -screen 0 1280x720x24 \
    3>"$work/display" >>"$work/log" 2>&1 &
  xvfb_pid=$!
  disown
  await Xvfb "$xvfb_pid" test -s "$work/display"
  DISPLAY=:$(<"$work/display")
  export DISPLAY
  unset WAYLAND_DISPLAY
  [[ -n ${XRT_COMPOSITOR_SCALE_PERCENTAGE:-} ]] || monado_settings+=(XRT_COMPOSITOR_NULL=1)
elif [[ -S ${XDG_RUNTIME_DIR:-}/pulse/native ]]; then
  export PULSE_SERVER=${PULSE_SERVER:-unix:$XDG_RUNTIME_DIR/pulse/native} # The microphone.
fi
export XDG_RUNTIME_DIR=$work/run
export XR_RUNTIME_JSON=$root/usr/share/openxr/1/openxr_monado.json
if [[ $root && -z ${VK_DRIVER_FILES:-} ]]; then
  VK_DRIVER_FILES=$(echo "$root"/usr/share/vulkan/icd.d/lvp_icd*.json)
  export VK_DRIVER_FILES
fi

"${child[@]}" env "${monado_settings[@]}" "${loader[@]}" "$service" >>"$work/log" 2>&1 &
monado_pid=$!
disown
await Monado "$monado_pid" test -S "$XDG_RUNTIME_DIR/monado_comp_ipc"
[[ -z $pid_file ]] || echo "$monado_pid" >"$pid_file"

export OXR_NO_PRINTING=${OXR_NO_PRINTING:-1} # Monado's client library talks a lot.
export AIRLENS_LAYER_SCENE=$scene AIRLENS_LAYER_SCAN=${scan:+$(readlink -f "$scan")}
export XR_API_LAYER_PATH=$build/simulator/$scene XR_ENABLE_API_LAYERS=XR_APILAYER_AIRLENS_test
if [[ $validate ]]; then
  manifests=("$root"/usr/share/openxr/1/api_layers/explicit.d/*core_validation*.json)
  [[ -f ${manifests[0]} ]] || fail 1 "--validate needs the package openxr-layer-corevalidation"
  mkdir "$work/layers"
  sed "s|\"/usr/|\"$root/usr/|" "${manifests[0]}" >"$work/layers/core_validation.json"
  if [[ $validate == above ]]; then
    XR_API_LAYER_PATH=$work/layers:$XR_API_LAYER_PATH
    XR_ENABLE_API_LAYERS=XR_APILAYER_LUNARG_core_validation:$XR_ENABLE_API_LAYERS
  else
    XR_API_LAYER_PATH+=:$work/layers
    XR_ENABLE_API_LAYERS+=:XR_APILAYER_LUNARG_core_validation
  fi
  export XR_CORE_VALIDATION_EXPORT_TYPE=text XR_CORE_VALIDATION_FILE_NAME=$work/validation
  export VK_LAYER_PATH=$root/usr/share/vulkan/explicit_layer.d
fi

# The shell would have a background job ignore SIGINT and read nothing.
"${child[@]}" env --default-signal=INT,QUIT "${loader[@]}" "$program" "$@" <&0 &
program_pid=$!
trap 'interrupted=1; kill -INT "$program_pid" 2>/dev/null || true' INT
trap 'interrupted=1; kill -TERM "$program_pid" 2>/dev/null || true' TERM
interrupted=1
while [[ $interrupted ]]; do
  interrupted='' status=0
  wait "$program_pid" || status=$?
done
[[ ! -f $work/validation ]] || grep -v -e VALID_DEBUG -e '^ *$' "$work/validation" >&2 || true
exit "$status"
