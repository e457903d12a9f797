/* Turns a user's sources into a shared object, with Verilator and the C++ compiler. The variables
 * VERILATOR, CXX and CXXFLAGS choose the tools. */
#ifndef SIM_DUT_VERILATE_H
#define SIM_DUT_VERILATE_H

#include "dut/design.h"
#include "io/word_list.h"

#include <limits.h>

struct toolchain {
    struct word_list verilator; /* with the options that every design gets */
    struct word_list compiler;  /* likewise */
    char version[128];          /* Verilator's */
    char include[PATH_MAX];     /* its run-time sources */
};

/* Release it after a failure too. */
bool toolchain_find(struct toolchain *tools, struct ps_error *error);
void toolchain_release(struct toolchain *tools);

/* Runs Verilator in `folder`, and leaves the sources of `design_dut` in `work`, an absolute path.
 */
bool verilate(const struct toolchain *tools, const struct word_list *arguments, const char *folder,
              const char *work, struct ps_error *error);

/* Adds the files that Verilator read, as it named them. */
bool verilated_inputs(const char *work, struct word_list *inputs, struct ps_error *error);

enum { MAX_PORTS = 1024 };

struct port_list {
    size_t count;
    struct design_port ports[MAX_PORTS];
    char names[MAX_PORTS][96];
};

/* The top module's ports, without compiling it. */
bool verilated_ports(const char *work, struct port_list *list, struct ps_error *error);

/* Compiles the design into work/dut.so. Verilator's run-time objects are kept in `runtime`. */
bool compile_design(const struct toolchain *tools, const char *work, const char *runtime,
                    struct ps_error *error);

/* The adapter's own text, which a cached build depends on. */
const char *adapter_text(size_t index);

#endif
