#!/usr/bin/env bash
# usage: check.sh deb|tarball|git|python|windows|arm64
# Tries what `./dev ship` has built, in a folder that knows nothing of the checkout.
set -euo pipefail
checkout=$(readlink -f "$(dirname "$0")/../..")
work=$(mktemp -d)
server=''
trap 'rm -rf "$work"; [[ -z $server ]] || kill "$server"' EXIT
cd "$work"

# check_results FOLDER: those of the example office.
check_results() {
  python3 -B "$checkout/tests/ship/results.py" "$@"
}

# try_prefix FOLDER
try_prefix() {
  "$1/bin/airlens" run "$1/share/airlens/examples/office.toml" --out results
  check_results results
  desktop-file-validate "$1/share/applications/airlens.desktop"
}

# apt brings what the package asks for, and nothing that it only recommends.
# shellcheck disable=SC2016 # mmdebstrap gives each hook the tree as $1.
try_deb() {
  cp "$checkout"/build/packages/airlens_*.deb airlens.deb
  cp "$checkout/tests/ship/installed.sh" .
  mmdebstrap --variant=apt --customize-hook='copy-in airlens.deb installed.sh /tmp' \
    --customize-hook='chroot "$1" bash /tmp/installed.sh' \
    --customize-hook='copy-out /srv/results .' bookworm /dev/null
  check_results results
}

try_tarball() {
  tar -xf "$checkout"/build/packages/airlens-*.tar.gz
  mv airlens-* unpacked
  try_prefix "$work/unpacked"
  diff <("$checkout"/build/bin/airlens doctor | grep LAZ) <(unpacked/bin/airlens doctor | grep LAZ)
}

# It is the last commit that is built.
try_git() {
  git clone --quiet "file://$checkout" clone
  cmake -S clone -B clone/build -G Ninja -DAIRLENS_TESTS=OFF --log-level=WARNING \
    -DCMAKE_COMPILE_WARNING_AS_ERROR=ON # As in the checkout's build, so that ccache serves both.
  cmake --build clone/build --parallel "$(nproc)"
  cmake --install clone/build --prefix prefix >/dev/null
  rm -rf clone
  try_prefix "$work/prefix"
}

# From the wheel, and from the last commit. The environments take only NumPy from the system.
try_python() {
  local source
  for source in "$checkout"/build/wheels/airlens-*.whl "git+file://$checkout"; do
    /usr/bin/python3 -m venv --clear --system-site-packages environment
    environment/bin/pip install --no-index --no-cache-dir --quiet "$source"
    if ldd environment/lib/*/site-packages/airlens/lib/*.so* | grep -F "$checkout"; then exit 1; fi
    env -u PYTHONPATH AIRLENS_BUILD="$checkout/build" \
      environment/bin/python -B "$checkout/tests/python/tutorial_test.py"
  done
}

try_windows() {
  (cd "$checkout" && ctest --preset windows --parallel "$(nproc)")
  cmake -E tar xf "$checkout"/build-windows/packages/airlens-*.zip
  mv airlens-* 'Luft für Büros'
  local examples='Luft für Büros/share/airlens/examples'
  local airlens=(xvfb-run -a "$checkout/cmake/toolchains/wine.sh" 'Luft für Büros/bin/airlens.exe')
  local native=$checkout/build/bin/airlens
  "$native" run "$examples/office.toml" --out native
  "${airlens[@]}" run "$examples/office.toml" --out 'résultats 結果'
  check_results 'résultats 結果' native
  "$native" play "$examples/tour.txt" --scan "$examples/office.ply" --out native-play
  "${airlens[@]}" play "$examples/tour.txt" --scan "$examples/office.ply" --out played
  check_results played native-play
  openssl rand -hex 32 >token
  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=airlens \
    -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem 2>/dev/null
  "$native" serve --listen 127.0.0.1:0 --token-file token --tls-cert cert.pem --tls-key key.pem 2>log &
  server=$!
  until grep -q Limits: log; do
    kill -0 "$server"
    sleep 0.1
  done
  "${airlens[@]}" run "$examples/office.toml" --out served --token-file token --ca-file cert.pem \
    --server "$(grep -o 'https://[^,]*' log)"
  check_results served native
}

try_arm64() {
  (cd "$checkout" && ctest --preset arm64 --parallel "$(nproc)")
  aarch64-linux-gnu-nm "$checkout"/build-arm64/src/CMakeFiles/airlens_android.dir/Unity/*.o |
    grep ' T ANativeActivity_onCreate'
  aapt package -M "$checkout/packaging/android/AndroidManifest.xml" -F manifest.apk \
    -I /usr/share/android-framework-res/framework-res.apk
  aapt dump badging manifest.apk | grep "launchable-activity: name='android.app.NativeActivity'"
}

"try_$1"
echo "ship: $1 passed"
