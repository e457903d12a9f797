load ../support/commands

@test "the full regression passes" {
    run -0 panelsim_release regress
    output_has ' passed, 0 failed'
    [[ $output != *' 0 bits'* ]]
}
