load ../support/commands

SMALL=(--panel pv156009y0640k --mode 64x16/160x24 --pattern random:1)

make_here() {
    make -s -C "$ROOT" BUILD="$(realpath --relative-to="$ROOT" "$BUILD")" "$@"
}

setup_file() {
    make_here install PREFIX="$BATS_FILE_TMPDIR/first"
    mv "$BATS_FILE_TMPDIR/first" "$BATS_FILE_TMPDIR/moved"
    export INSTALLED=$BATS_FILE_TMPDIR/moved
    export PKG_CONFIG_PATH=$INSTALLED/lib/pkgconfig
}

@test "uninstall removes all that install put there, and nothing else" {
    stage="$PWD/it's a stage"
    mkdir -p "$stage/opt/x y/share/panelsim"
    touch "$stage/opt/x y/share/panelsim/mine"
    make_here install DESTDIR="$stage" PREFIX='/opt/x y'
    "$stage/opt/x y/bin/panelsim" --version
    make_here uninstall DESTDIR="$stage" PREFIX='/opt/x y'
    run -0 find "$stage" -type f
    [[ $output == "$stage/opt/x y/share/panelsim/mine" ]]
}

@test "the C example builds with pkg-config, and each header stands alone, and C++ links" {
    read -ra flags < <(pkg-config --cflags --libs panelsim)
    cc -std=c11 -Wall -Wextra -Werror "$ROOT/docs/examples/c_api/loopback.c" "${flags[@]}" -o loopback
    run -0 ./loopback
    output_has '1920x1080 at 60 Hz'
    for header in "$INSTALLED"/include/panelsim/*.h; do
        cc -std=c11 -Wall -Wextra -Werror -fsyntax-only -I"$INSTALLED/include" "$header"
    done
    printf '#include <panelsim/panelsim.h>\nint main() { return !ps_panel_builtin_name(0); }\n' >main.cpp
    c++ main.cpp "${flags[@]}" -o from_cxx
    ./from_cxx
}

@test "the library exports only names that start with ps_" {
    run -0 nm -g --defined-only --format=just-symbols "$INSTALLED/lib/libpanelsim.a"
    output_has ps_receiver_create
    run -1 grep -vE '^ps_|^$|:$' <<<"$output"
}

@test "a SystemVerilog bench calls the virtual panel through DPI-C, on the installed RTL" {
    verilator --binary -Wno-fatal --top-module dpi_bench -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' \
        "$(pkg-config --variable=dpi_package panelsim)" \
        -F "$(pkg-config --variable=rtldir panelsim)/panelsim.f" \
        "$ROOT/docs/examples/dpi/dpi_bench.sv" -LDFLAGS "$(pkg-config --libs panelsim)" >build.log
    run -0 obj_dir/Vdpi_bench
    output_has 'whole frames: PASS'
    run ! obj_dir/Vdpi_bench +pattern=white
    output_has 'error [pixel]' FAIL
    nm -D "$(pkg-config --variable=dpi_library panelsim)" | grep -q 'T ps_dpi_sample'
}

@test "the man page and the completion know every command" {
    # shellcheck source=../../sim/install/completion.bash
    . "$INSTALLED/share/bash-completion/completions/panelsim"
    complete_words() {
        COMP_WORDS=("$INSTALLED/bin/panelsim" "$@") COMP_CWORD=$#
        _panelsim "${COMP_WORDS[0]}" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
        echo "${COMPREPLY[*]}"
    }
    for file in "$ROOT"/sim/commands/*.c; do
        command=$(basename "$file" .c)
        grep -qx ".SS $command" "$INSTALLED/share/man/man1/panelsim.1"
        [[ $(complete_words "$command") == "$command" ]]
    done
    [[ $(complete_words regress --qu) == --quick ]]
    [[ $(complete_words run --panel ts) == ts8156fh007-t ]]
    [[ $(complete_words run --pattern walk) == walking-one ]]
    [[ $(complete_words run --framing e) == enhanced ]]
}

@test "the program from the Debian package runs a regression and a user's design" {
    command -v dpkg-deb >/dev/null || skip 'this system has no dpkg'
    make_here deb
    dpkg-deb --field "$BUILD"/panelsim_*.deb Depends | grep -q 'libpng16.*verilator'
    dpkg-deb --extract "$BUILD"/panelsim_*.deb root
    root/usr/bin/panelsim regress --quick --only /random:1
    root/usr/bin/panelsim run "${SMALL[@]}" \
        --dut root/usr/share/doc/panelsim/docs/examples/word_lvds/word_tx.ini
}

@test "the source archive holds every source" {
    make_here dist
    tar -xzf "$BUILD"/panelsim-*.tar.gz
    for part in Makefile docs model rtl sim tests vectors; do
        diff -r "$ROOT/$part" panelsim-*/"$part"
    done
}
