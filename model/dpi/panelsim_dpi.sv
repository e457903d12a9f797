// The virtual panel for SystemVerilog benches; panelsim/dpi.h describes each call.
package panelsim_dpi;
  import "DPI-C" function chandle ps_dpi_open(string panel, string mode, string format,
                                              string pattern);
  import "DPI-C" function void ps_dpi_close(chandle handle);
  import "DPI-C" function void ps_dpi_sample(chandle handle, int levels, int unknown);
  import "DPI-C" function int ps_dpi_frames(chandle handle);
  import "DPI-C" function int ps_dpi_finish(chandle handle);
  import "DPI-C" function string ps_dpi_report(chandle handle);
endpackage
