#!/usr/bin/env bash
# Makes the golden vectors from the model.
# Usage: generate.sh PANELSIM manifest        prints the manifest
#        generate.sh PANELSIM small FOLDER    writes the small vectors
set -euo pipefail

program=$1
lvds_vesa="--panel pv156009y0640k --format vesa-24"
lvds_jeida="--panel pv31500s0751a --format jeida-24"
edp="--panel ts8156fh007-t"

# OpenSSL uses the processor's SHA instructions, which is several times faster.
digest=(sha256sum)
if command -v openssl >/dev/null; then
    digest=(openssl dgst -sha256 -r)
fi

# The options of each full-size file, a line each.
full_size_options() {
    local links patterns link pattern variant
    links=$("$program" list --json | jq -r '.panels[] | "--panel \(.name | ascii_downcase)" +
        ((.formats // [])[] | " --format \(.)") // "--panel \(.name | ascii_downcase)"')
    patterns=$("$program" list --json | jq -r '.patterns[].name')
    while read -r link; do
        for pattern in $patterns; do
            if [[ $pattern == switch ]]; then
                pattern+=" --frames 2"
            fi
            echo "$link --pattern $pattern"
        done
    done <<<"$links"
    for variant in "--framing default" "--scrambler-seed fffe" \
        "--framing default --scrambler-seed fffe" "--stage scrambled" "--stage framed" \
        "--lanes 4 --link-rate 1.62 --bpc 10" "--lanes 1 --link-rate 5.4 --bpc 6"; do
        echo "$edp --pattern random:1 $variant"
    done
}

manifest() {
    local options sum
    full_size_options | while read -r -a options; do
        sum=$("$program" vectors "${options[@]}" -o - | "${digest[@]}")
        echo "${sum%% *}  ${options[*]}"
    done
}

# Usage: write_pair STEM OPTION...
write_pair() {
    "$program" vectors "${@:2}" -o "$1.hex" --stimulus "$1.stimulus.hex"
}

# shellcheck disable=SC2086 # the links are lists of options
small() {
    local folder=$1 pattern stage
    local lvds_mode=(--mode 32x4/48x8) edp_mode=(--mode 96x3/128x7)
    mkdir -p "$folder"
    for pattern in color-bars ramp-gray walking-one random:1; do
        local picture=(--pattern "$pattern") name=${pattern%:*}
        write_pair "$folder/lvds-vesa-24-$name" $lvds_vesa "${lvds_mode[@]}" "${picture[@]}"
        write_pair "$folder/lvds-jeida-24-$name" $lvds_jeida "${lvds_mode[@]}" "${picture[@]}"
        write_pair "$folder/edp-$name" $edp "${edp_mode[@]}" "${picture[@]}"
    done
    for stage in framed scrambled; do
        "$program" vectors $edp "${edp_mode[@]}" --pattern color-bars --stage "$stage" \
            -o "$folder/edp-color-bars.$stage.hex"
    done
}

case $2 in
manifest) manifest ;;
small) small "$3" ;;
*)
    echo "generate.sh: '$2' is neither manifest nor small" >&2
    exit 2
    ;;
esac
