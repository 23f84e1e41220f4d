#!/usr/bin/env bash
# Inside a clean Debian tree: installs the package, and uses it as a newcomer would.
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive
apt-get install -y -qq --no-install-recommends /tmp/airlens.deb >/dev/null
cd /srv
airlens run /usr/share/airlens/examples/office.toml --out results
airlens doctor | tee /dev/stderr | grep '^ok *speech model' >/dev/null

apt-get install -y -qq --no-install-recommends man-db >/dev/null
LC_ALL=C.UTF-8 man --warnings airlens 2>warnings | grep -e --summary-only >/dev/null
if [[ -s warnings ]]; then cat warnings && exit 1; fi

# shellcheck source=/dev/null
source /usr/share/bash-completion/completions/airlens
COMP_WORDS=(airlens run --sum) COMP_CWORD=2
_airlens
[[ ${COMPREPLY[*]} == --summary-only ]]
