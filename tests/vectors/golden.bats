#!/usr/bin/env bats
# If the change to the wire is deliberate, run 'make vectors' and commit the result.
load ../support/commands

@test "every full-size stream has the SHA-256 of the manifest" {
    "$ROOT/vectors/generate.sh" "$BUILD/panelsim" manifest >manifest.txt
    diff "$ROOT/vectors/manifest.txt" manifest.txt
    (($(wc -l <manifest.txt) > 100))
}

@test "a line of the manifest is the digest of the file that its options give" {
    read -r -a entry < <(grep -m 1 'jeida-24 --pattern random:1' "$ROOT/vectors/manifest.txt")
    panelsim vectors "${entry[@]:1}" -o full.hex
    echo "${entry[0]}  full.hex" | sha256sum --check
}

@test "the small vectors are the model's, in both builds" {
    for program in panelsim sanitize/panelsim; do
        "$ROOT/vectors/generate.sh" "$BUILD/$program" small "$program"
        diff -r "$ROOT/vectors/small" "$program"
    done
}

@test "the stored vectors stay under 1 MB" {
    (($(cat "$ROOT"/vectors/small/* "$ROOT/vectors/manifest.txt" | wc -c) < 1000000))
}
