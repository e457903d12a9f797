#!/bin/sh
# Installs the Debian packages that building and testing need, and any named as arguments.
set -eu

packages="build-essential pkg-config verilator libpng-dev zlib1g-dev libinih-dev libjansson-dev
liblzma-dev libmd-dev check bats jq xz-utils libxml2-utils iverilog ghdl yosys z3 edid-decode $*"

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu. Install your system's equivalents of these, then run make:"
    # shellcheck disable=SC2086 # one word per package
    printf '  %s\n' $packages
    exit 0
fi

missing=
for package in $packages; do
    case $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) in
    installed*) ;;
    *) missing="$missing $package" ;;
    esac
done
if [ -z "$missing" ]; then
    echo "All packages are installed."
    exit 0
fi

as_root=
if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "There is no sudo here. As root, run: apt-get install$missing" >&2
        exit 1
    fi
    as_root=sudo
fi
echo "Installing:$missing"
$as_root apt-get update -qq || echo "Some package lists could not be updated; trying anyway." >&2
# shellcheck disable=SC2086 # one word per package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
