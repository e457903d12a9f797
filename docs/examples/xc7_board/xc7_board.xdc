# For an XC7A35T in CSG324. The pins are legal for the chip but follow no board: use your own.
# Vivado has never read this file.

# The bit and pixel clocks are derived from this one.
create_clock -name control -period 10.000 [get_ports clk_100mhz_i]

# Only resets and synchronized levels pass between the control clock and the pixel clock.
set_clock_groups -asynchronous -group [get_clocks control] \
    -group [get_clocks -of_objects [get_pins u_output/u_divider/O]]
set_false_path -from [get_ports on_i]
set_false_path -to [get_ports {vdd_o bl_power_o bl_pwm_o bl_en_o}]

# Bank 35, at 2.5 V: the clock and all pairs, so that they share a clock region with the MMCM.
set_property -dict {PACKAGE_PIN E3 IOSTANDARD LVCMOS25} [get_ports clk_100mhz_i]
set_property IOSTANDARD LVDS_25 [get_ports {lvds_p_o[*] lvds_n_o[*]}]
set_property PACKAGE_PIN C4 [get_ports {lvds_p_o[0]}]
set_property PACKAGE_PIN B4 [get_ports {lvds_n_o[0]}]
set_property PACKAGE_PIN A4 [get_ports {lvds_p_o[1]}]
set_property PACKAGE_PIN A3 [get_ports {lvds_n_o[1]}]
set_property PACKAGE_PIN B1 [get_ports {lvds_p_o[2]}]
set_property PACKAGE_PIN A1 [get_ports {lvds_n_o[2]}]
set_property PACKAGE_PIN B3 [get_ports {lvds_p_o[3]}]
set_property PACKAGE_PIN B2 [get_ports {lvds_n_o[3]}]
set_property PACKAGE_PIN D5 [get_ports {lvds_p_o[4]}]
set_property PACKAGE_PIN D4 [get_ports {lvds_n_o[4]}]
set_property PACKAGE_PIN E2 [get_ports {lvds_p_o[5]}]
set_property PACKAGE_PIN D2 [get_ports {lvds_n_o[5]}]
set_property PACKAGE_PIN H2 [get_ports {lvds_p_o[6]}]
set_property PACKAGE_PIN G2 [get_ports {lvds_n_o[6]}]
set_property PACKAGE_PIN C2 [get_ports {lvds_p_o[7]}]
set_property PACKAGE_PIN C1 [get_ports {lvds_n_o[7]}]
set_property PACKAGE_PIN H1 [get_ports {lvds_p_o[8]}]
set_property PACKAGE_PIN G1 [get_ports {lvds_n_o[8]}]
set_property PACKAGE_PIN F1 [get_ports {lvds_p_o[9]}]
set_property PACKAGE_PIN E1 [get_ports {lvds_n_o[9]}]

# Bank 15, at 3.3 V. Pull the four outputs down on the board: they float until configuration ends.
set_property -dict {PACKAGE_PIN G13 IOSTANDARD LVCMOS33} [get_ports on_i]
set_property -dict {PACKAGE_PIN B11 IOSTANDARD LVCMOS33} [get_ports vdd_o]
set_property -dict {PACKAGE_PIN A11 IOSTANDARD LVCMOS33} [get_ports bl_power_o]
set_property -dict {PACKAGE_PIN D12 IOSTANDARD LVCMOS33} [get_ports bl_pwm_o]
set_property -dict {PACKAGE_PIN D13 IOSTANDARD LVCMOS33} [get_ports bl_en_o]
