#!/usr/bin/env bash
# Unpacks Debian 13's OpenXR headers, or all that its Monado needs, into a plain folder, for
# systems whose own packages are too old. Nothing is installed.
set -euo pipefail

folder=$HOME/.cache/airlens/debian13

system_has_headers() { grep -qs XR_EXT_future /usr/include/openxr/openxr.h; }

case "${1:-}" in
  headers)
    system_has_headers && exit
    proof=usr/include/openxr/openxr.h
    packages=libopenxr-dev
    ;;
  monado)
    system_has_headers && command -v monado-service >/dev/null && exit
    proof=usr/bin/monado-service
    packages=libopenxr-dev,monado-service,libopenxr1-monado,openxr-layer-corevalidation
    packages+=,mesa-vulkan-drivers,vulkan-validationlayers,libstdc++6,base-files
    ;;
  *)
    echo "usage: $0 headers|monado" >&2
    exit 2
    ;;
esac

[[ -e $folder/$proof ]] && exit
mkdir -p "${folder%/*}"
exec {lock}>"$folder.lock"
flock "$lock"
[[ -e $folder/$proof ]] && exit # Another run held the lock, and did the work.

if ! command -v mmdebstrap >/dev/null; then
  echo "debian13.sh: mmdebstrap is missing; install it and debian-archive-keyring" >&2
  exit 1
fi

work=$(mktemp -d "$folder.XXXXXX")
trap 'rm -rf "$work"' EXIT
mode=chrootless
((EUID != 0)) || mode=root
echo "debian13.sh: unpacking Debian 13's $1 into $folder" >&2
if ! mmdebstrap --mode=$mode --variant=extract --include=$packages trixie "$work/new" \
  >"$work/log" 2>&1 || [[ ! -e $work/new/$proof ]]; then
  cat "$work/log" >&2
  echo "debian13.sh: the packages could not be unpacked; check the network and try again" >&2
  exit 1
fi
[[ ! -e $folder && ! -L $folder ]] || mv -T "$folder" "$work/old"
mv -T "$work/new" "$folder"
