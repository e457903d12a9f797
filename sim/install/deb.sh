#!/bin/sh
# Usage: deb.sh VERSION    with BUILD in the environment
set -eu
version=$1
architecture=$(dpkg --print-architecture)
work=$BUILD/package/deb
umask 022

rm -rf "$work"
mkdir -p "$work/debian" "$work/root/DEBIAN"
DESTDIR=$work/root PREFIX=/usr sim/install/install.sh install >/dev/null
strip "$work/root/usr/bin/panelsim"
strip --strip-debug "$work"/root/usr/lib/libpanelsim.a "$work"/root/usr/lib/panelsim/*.so
gzip -9n "$work/root/usr/share/man/man1/panelsim.1"

# dpkg-shlibdeps wants to stand in a source package.
: >"$work/debian/control"
libraries=$(cd "$work" && dpkg-shlibdeps -O root/usr/bin/panelsim 2>/dev/null)

cat >"$work/root/DEBIAN/control" <<CONTROL
Package: panelsim
Version: $version
Architecture: $architecture
Maintainer: The panelsim project
Section: electronics
Priority: optional
Installed-Size: $(du -sk "$work/root/usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, verilator (>= 5.006), g++, zlib1g-dev, libpng-dev, libinih-dev
Recommends: pkg-config
Suggests: gtkwave
Description: bit-exact simulation of LVDS and eDP panel links
 Checks the RTL of an LCD transmitter against a C model and a virtual panel,
 decodes captures, and writes golden vectors. Includes the library and the RTL.
CONTROL
dpkg-deb --root-owner-group -Zgzip --build "$work/root" "$BUILD/panelsim_${version}_$architecture.deb"
