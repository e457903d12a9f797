#!/bin/sh
# Prepares Verilator's output for adapter.cpp: writes binding.h, and gathers the sources into
# fast.cpp (run at every edge) and slow.cpp (set-up and tracing), which compile much sooner
# than the files one by one.
# Usage: bind.sh FOLDER NAME [direct|guarded]    where the Verilated class is VNAME
set -eu
cd "$1"
name=$2
most_elements=64

# The header gives neither the direction of a range nor the first index of an array. The trace
# code does: this prints the end of its first line on signal $1, which is the top-level port.
traced_as() {
    cat "V${name}__Trace"*Slow.cpp 2>/dev/null | tr -d ' ' | sed -n "s/.*,\"$1\",//p" | sed -n 1p
}

# An unpacked array is listed as its elements, if they are numbered from 0 as in C++.
list_ports() {
    sed -n -E 's/^ *VL_(IN|OUT|INOUT)(8|16|64|W)?\(\(?&([A-Za-z0-9_]+)(\)\[([0-9]+)\])?,([0-9]+),([0-9]+).*/\1 \3 \6 \7 \5/p' \
        "V$name.h" | while read -r direction port left right elements; do
        [ "$direction" = IN ] && output=false || output=true
        traced=
        [ "$left" = "$right" ] && [ -z "$elements" ] || traced=$(traced_as "$port")
        range="$left, $right"
        case $traced in *",$right,$left);") range="$right, $left" ;; esac
        if [ -z "$elements" ]; then
            printf ' PORT(%s, %s, %s)' "$port" "$range" "$output"
        elif [ "$elements" -le $most_elements ] && ! echo "$traced" | grep -q -E '\(i\+-?[1-9]'; then
            for index in $(seq 0 $((elements - 1))); do
                printf ' PORT(%s[%s], %s, %s)' "$port" "$index" "$range" "$output"
            done
        fi
    done
}

# For scheduler.hpp: each signal whose edges matter, with the copy that it is compared to. Prints
# nothing for logic that runs without an edge, or if a trigger is more than one signal's value.
list_triggers() {
    code=$(cat "V${name}___024root__DepSet"*[0-9].cpp 2>/dev/null | tr -d ' \n')
    case $code in *___eval_ico* | *___act_sequent* | *___act_comb*) return ;; esac
    found=$(printf %s "$code" | grep -o 'vlSelf->__Vtrigrprev__[A-Za-z0-9_]*=[^;]*;' |
        sed 's/^vlSelf->\(.*\)=vlSelf->\([A-Za-z0-9_]*\);$/ TRIGGER(\2, \1)/' | tr -d '\n')
    case $found in *';'*) ;; *) printf %s "$found" ;; esac
}

{
    printf '#include "V%s.h"\n' "$name"
    printf '#define DESIGN_NAME "%s"\n' "$name"
    if [ "${3-}" = guarded ]; then
        printf '#include "guard.hpp"\n#define DESIGN_CLASS Guarded<V%s>\n' "$name"
    else
        printf '#define DESIGN_CLASS V%s\n' "$name"
    fi
    printf '#define DESIGN_SYMBOL design_%s\n' "$name"
    # Internal names, so they are used only if asked for and if this Verilator has them.
    if [ "${3-}" = direct ] && grep -q "^ *V${name}___024root___eval(&(vlSymsp->TOP));" "V$name.cpp"; then
        printf '#define DESIGN_ROOT(function) V%s___024root___##function\n' "$name"
        triggers=$(list_triggers)
        [ -z "$triggers" ] || echo "#define DESIGN_TRIGGERS$triggers"
        case $triggers in *'(clk_bit_i,'*) echo '#define DESIGN_HAS_BIT_CLOCK' ;; esac
    fi
    printf '#define DESIGN_PORTS'
    list_ports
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
