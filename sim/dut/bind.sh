#!/bin/sh
# Prepares Verilator's output for adapter.cpp: writes binding.h, and gathers the sources into
# fast.cpp (run at every edge) and slow.cpp (set-up and tracing), which compile much sooner
# than the files one by one.
# Usage: bind.sh FOLDER NAME [direct]    where the Verilated class is VNAME
set -eu
cd "$1"
name=$2

{
    printf '#include "V%s.h"\n' "$name"
    printf '#define DESIGN_NAME "%s"\n' "$name"
    printf '#define DESIGN_CLASS V%s\n' "$name"
    printf '#define DESIGN_SYMBOL design_%s\n' "$name"
    # An internal name, so it is used only if asked for and if this Verilator has it.
    if [ "${3-}" = direct ] && grep -q "^ *V${name}___024root___eval(&(vlSymsp->TOP));" "V$name.cpp"; then
        printf '#define DESIGN_ROOT_EVAL V%s___024root___eval\n' "$name"
    fi
    printf '#define DESIGN_PORTS'
    sed -n -E 's/^ *VL_(IN|OUT|INOUT)(8|16|64|W)?\(&([A-Za-z0-9_]+),([0-9]+),([0-9]+).*/\1 \3 \4 \5/p' \
        "V$name.h" | while read -r direction port msb lsb; do
        [ "$direction" = IN ] && output=false || output=true
        printf ' PORT(%s, %s, %s, %s)' "$port" "$msb" "$lsb" "$output"
    done
    echo
} >binding.h

: >fast.cpp
: >slow.cpp
for source in V*.cpp; do
    case $source in
    *__Slow.cpp | *__Trace*.cpp | *__Syms.cpp) part=slow.cpp ;;
    *) part=fast.cpp ;;
    esac
    printf '#include "%s"\n' "$source" >>$part
done
echo '#include "adapter.cpp"' >>fast.cpp
