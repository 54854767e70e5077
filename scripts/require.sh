#!/bin/sh
# Makes sure that a tool is present: require.sh WHAT TEST PACKAGE...
#
# If the shell command TEST fails, installs the Debian PACKAGEs, saying so first. Where there is no
# apt-get, says what to install and fails.
set -eu
what=$1 test=$2
shift 2
sh -c "$test" >/dev/null 2>&1 && exit 0

if ! command -v apt-get >/dev/null; then
    echo "Please install $what, then run this again. Debian calls it: $*" >&2
    exit 1
fi
# apt-get fails while another runs, so two makes take turns.
exec 9<"$0"
flock 9
sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
echo "Missing: $what. Installing Debian's packages${sudo:+ with sudo}: $*" >&2
$sudo apt-get -qq update
$sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends --no-remove "$@" >/dev/null
if ! sh -c "$test" >/dev/null 2>&1; then
    echo "Still missing after the installation: $what" >&2
    exit 1
fi
