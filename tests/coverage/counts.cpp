// Writes a design's Verilator counters to $PANELSIM_COVERAGE before it goes. The linker's --wrap
// puts this in front of dut_destroy().
#include "verilated.h"
#include "verilated_cov.h"

#include <cstdlib>

extern "C" void __real_dut_destroy(void *dut);

extern "C" void __wrap_dut_destroy(void *dut)
{
    if (const char *path = std::getenv("PANELSIM_COVERAGE")) {
        Verilated::threadContextp()->coveragep()->write(path);
    }
    __real_dut_destroy(dut);
}
