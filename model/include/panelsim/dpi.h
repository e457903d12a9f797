/* The virtual panel in the types of SystemVerilog's DPI-C. panelsim_dpi.sv imports these. */
#ifndef PANELSIM_DPI_H
#define PANELSIM_DPI_H

/* A panel, by part number or file. `mode`, `format` and the expected `pattern` are as on the
 * command line, or "". An unusable argument shows in ps_dpi_finish(). Release the result with
 * ps_dpi_close(). */
void *ps_dpi_open(const char *panel, const char *mode, const char *format, const char *pattern);
void ps_dpi_close(void *handle);

/* One bit time. Bit k is the P leg of pair k: ch0_clk, ch0_d0..d4, ch1_clk, ch1_d0..d4, or lane k.
 * `unknown` marks those that are X or Z. Pairs that the panel lacks are ignored. */
void ps_dpi_sample(void *handle, int levels, int unknown);

/* The whole frames received so far. */
int ps_dpi_frames(void *handle);

/* Ends the stream. Returns 0 if it passed, 1 if it broke a rule, 2 if an argument was unusable. */
int ps_dpi_finish(void *handle);

/* After that, a line for each finding, or what was unusable. Valid until the handle is closed. */
const char *ps_dpi_report(void *handle);

#endif
