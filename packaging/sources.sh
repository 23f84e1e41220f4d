#!/usr/bin/env bash
# Unpacks Debian's sources of the libraries that a cross build compiles, from the mirror that apt
# is set to. Nothing is installed, and apt's own lists stay as they are.
set -euo pipefail

folder=$HOME/.cache/airlens/sources
libraries=(
  highway libjsoncpp libsamplerate libsdl2 libsndfile nlopt openssl openxr-sdk-source pocketsphinx
  sphinxbase
)
unpatched=(liblzf qr-code-generator) # Their few files are compiled as they were released.
missing=()
for name in "${libraries[@]}" "${unpatched[@]}" zlib-arm64; do
  [[ -d $folder/$name ]] || missing+=("$name")
done
((${#missing[@]})) || exit 0
mkdir -p "${folder%/*}"
work=$(mktemp -d "$folder.XXXXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p lists/partial unpacked

# shellcheck disable=SC2016 # apt fills these in.
entry='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(REPO_URI) $(RELEASE) main'
apt-get indextargets --format "$entry" 'Origin: Debian' 'Created-By: Packages' | sort -u |
  sed 's/.*/deb &\ndeb-src &/' >sources.list
apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o Dir::Etc::SourceParts=-
  -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)"
  -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::State::status=/dev/null)

echo "sources.sh: unpacking the libraries' sources into $folder" >&2
"${apt[@]}" update
for name in "${libraries[@]}"; do
  [[ ! -d $folder/$name ]] || continue
  "${apt[@]}" source "$name" >/dev/null
  mv "$name"-*/ "unpacked/$name"
done
for name in "${unpatched[@]}"; do
  "${apt[@]}" source --tar-only "$name" >/dev/null
  mkdir "unpacked/$name"
  tar -xf "$name"_*.orig.tar.* -C "unpacked/$name" --strip-components=1
done
"${apt[@]}" download zlib1g-dev:arm64 # MinGW and the Android NDK have a zlib of their own.
dpkg-deb --extract zlib1g-dev_*.deb unpacked/zlib-arm64
mkdir -p "$folder"
for name in "${missing[@]}"; do mv "unpacked/$name" "$folder"; done
