load ../support/commands

SMALL=(--panel pv156009y0640k --mode 32x32/64x40)

@test "a full-size pattern passes through a PNG unchanged" {
    panelsim_release pattern --panel ts8156fh007-t --pattern random:7 -o first.png
    panelsim_release pattern --panel pv156009y0640k --image first.png -o second.png
    cmp first.png second.png
    [[ $(od -An -j16 -N8 -tx1 first.png) == " 00 00 07 80 00 00 04 38" ]]
}

@test "--frame picks a frame" {
    panelsim pattern "${SMALL[@]}" --pattern switch --frame 1 -o second.png
    panelsim pattern "${SMALL[@]}" --pattern white -o - | cmp - second.png
}

@test "a picture of another size needs --fit" {
    panelsim pattern "${SMALL[@]}" --pattern red -o red.png
    run -2 panelsim pattern --panel pv156009y0640k --image red.png -o out.png
    output_has red.png 32x32 1920x1080 --fit
    [[ ! -e out.png ]]
    panelsim pattern --panel pv156009y0640k --mode 8x8/16x16 --image red.png --fit -o out.png
    panelsim pattern --panel pv156009y0640k --mode 8x8/16x16 --pattern red -o - | cmp - out.png
}

@test "unusable input gives status 2 and leaves files alone" {
    panelsim pattern "${SMALL[@]}" --pattern random:1 -o out.png
    cp out.png kept.png
    head -c 200 out.png >cut.png
    run -2 panelsim pattern "${SMALL[@]}" --image cut.png -o out.png
    output_has "cut.png: the PNG file is cut short"
    run -2 panelsim pattern "${SMALL[@]}" --pattern colour-bars -o out.png
    output_has "did you mean 'color-bars'"
    run -2 panelsim pattern --panel pv156009y0640k --image out.png --fit -o ./out.png
    output_has "would be overwritten"
    run -2 panelsim pattern "${SMALL[@]}" --pattern red
    output_has "-o OUT.png"
    cmp out.png kept.png
}
