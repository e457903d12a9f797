#!/bin/sh
# Writes the man page from the program's own help, so that the two cannot differ.
# Usage: manual.sh PROGRAM
set -eu
program=$1

to_roff() {
    sed -E 's/\\/\\e/g; s/-/\\-/g
        /^$/d
        s/^Usage: (.*)/.B \1\n.PP/
        /^Options:$/d
        s/^Examples:$/.PP\nExamples:/
        s/^  (panelsim .*)/.br\n.B \1/
        s/^  (\\-([^ ]| [^ ])*)  +(.*)/.TP\n.B \1\n\\\&\3/'
}

cat <<HEAD
.TH PANELSIM 1 "" "$("$program" --version)"
.SH NAME
panelsim \- check LVDS and eDP panel links bit by bit, in simulation
.SH SYNOPSIS
.B panelsim
.I command
.RI [ options ]
.SH DESCRIPTION
Drives Verilated RTL from a C model, compares the serialized pairs with the model's,
and judges them as the panel would.
.SH COMMANDS
.nh
.ad l
HEAD
for command in $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    echo ".SS $command"
    "$program" "$command" --help | to_roff
done
cat <<'TAIL'
.SH EXIT STATUS
0 if every check ran and passed, 1 if one failed, 2 if the command or an input could not be used.
.SH ENVIRONMENT
.TP
.B PANELSIM_CACHE
Where designs compiled for \-\-dut are kept; by default panelsim in the user's cache folder.
.TP
.BR VERILATOR ", " CXX ", " CXXFLAGS
The tools that compile them.
.SH SEE ALSO
The manual, in share/doc/panelsim under the installation's prefix.
TAIL
