#!/bin/sh
# Usage: install.sh install|uninstall    with BUILD, PREFIX and DESTDIR in the environment
set -eu
action=$1
case $PREFIX in
\~/*) PREFIX=$HOME/${PREFIX#\~/} ;; # not every shell expands PREFIX=~/x
esac
root=${DESTDIR-}$PREFIX

# place MODE SOURCE DESTINATION
place() {
    if [ "$action" = install ]; then
        install -D -m "$1" "$2" "$root/$3"
    else
        rm -f "$root/$3"
    fi
}

# place_tree FOLDER DESTINATION: every file but the build's own fragments
place_tree() {
    find "$1" -type f ! -name '*.mk' | while IFS= read -r file; do
        [ -x "$file" ] && mode=755 || mode=644
        place "$mode" "$file" "$2/${file#"$1"/}"
    done
}

place 755 "$BUILD/panelsim" bin/panelsim
place 644 "$BUILD/libpanelsim.a" lib/libpanelsim.a
place 644 "$BUILD/package/libpanelsim_dpi.so" lib/panelsim/libpanelsim_dpi.so
place 644 "$BUILD/package/panelsim.pc" lib/pkgconfig/panelsim.pc
place 644 "$BUILD/package/panelsim.1" share/man/man1/panelsim.1
place 644 "$BUILD/package/panelsim.core" share/panelsim/rtl/panelsim.core
place 644 model/dpi/panelsim_dpi.sv share/panelsim/panelsim_dpi.sv
place 644 sim/install/completion.bash share/bash-completion/completions/panelsim
place 644 README.md share/doc/panelsim/README.md
place_tree model/include/panelsim include/panelsim
place_tree rtl share/panelsim/rtl
place_tree vectors/benches share/panelsim/benches
place_tree docs share/doc/panelsim/docs

if [ "$action" = install ]; then
    echo "Installed under $root"
    exit
fi
for folder in include/panelsim lib/panelsim share/panelsim share/doc/panelsim; do
    if [ -d "$root/$folder" ]; then
        find "$root/$folder" -type d -empty -delete
    fi
done
