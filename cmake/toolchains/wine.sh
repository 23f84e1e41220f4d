#!/bin/sh
# Runs a Windows program in a quiet Wine of the project's own.
export WINEPREFIX="${WINEPREFIX:-$HOME/.cache/airlens/wine}" WINEDEBUG="${WINEDEBUG:--all}"
export WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=;${WINEDLLOVERRIDES:-}" LC_ALL=C.UTF-8
exec /usr/lib/wine/wine64 "$@"
