#!/bin/sh
# Removes all that Allrun has made.
set -eu
cd -- "$(dirname -- "$0")"
for part in . age gas; do
  rm -rf "$part"/processor* "$part"/postProcessing "$part"/[1-9]* "$part"/0.* "$part"/log.* "$part"/hosts
done
for part in age gas; do
  rm -f "$part"/constant "$part"/0/U "$part"/0/p "$part"/0/phi "$part"/0/k "$part"/0/epsilon
done
