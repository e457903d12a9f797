// Paths are relative to this list.
ddr_out.v
