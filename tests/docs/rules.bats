#!/usr/bin/env bats
# The manual lists exactly the rules and causes that the virtual panel can report.
load ../support/commands

# The first cell of each table row, where it is an id.
documented() {
    sed -n 's/^| \x60\([a-z-]*\)\x60 |.*/\1/p' "$ROOT/docs/$1" | sort -u
}

# Ids are the strings of lower-case words joined by hyphens, and a few single words.
ids_in() {
    grep -ohE '"([a-z]+(-[a-z]+)+|pixel|format|scrambler)"' "$@" | tr -d '"' | sort -u
}

@test "docs/rules.md has every rule, and no other" {
    diff <(documented rules.md) \
        <(ids_in "$ROOT"/model/receiver/*.c "$ROOT"/model/lvds/receive*.c \
            <(grep -A1 ps_findings_add "$ROOT"/model/diagnose/*.c))
    documented rules.md | grep -qx lvds-clock
}

@test "docs/causes.md has every cause, and no other" {
    diff <(documented causes.md) <(ids_in "$ROOT/model/diagnose/describe.c" | grep -vxFf <(documented rules.md))
    documented causes.md | grep -qx torn-word
}
