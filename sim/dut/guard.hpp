// For a user's design. Verilator ends the whole process when logic never settles (with abort) and
// at a second $finish (with status 0). Here both only stop the design, which fails the run.
#include "verilated.h"

struct FatalError {
};

void vl_fatal(const char *file, int line, const char *, const char *message)
{
    VL_PRINTF("%%Error: %s:%d: %s\n", file ? file : "", line, message);
    Verilated::threadContextp()->gotError(true);
    throw FatalError(); // the caller would loop for ever
}

void vl_finish(const char *file, int line, const char *)
{
    if (!Verilated::threadContextp()->gotFinish()) {
        VL_PRINTF("- %s:%d: Verilog $finish\n", file, line);
    }
    Verilated::threadContextp()->gotFinish(true);
}

template <class Model> struct Guarded : Model {
    using Model::Model;
    bool failed = false;

    void eval_step()
    {
        try {
            if (!failed) {
                Model::eval_step();
            }
        } catch (const FatalError &) {
            failed = true;
        }
    }
};
