// Puts a Verilated class behind design.h. It is compiled once for each design,
// with a generated binding.h that names the class and lists its ports.
#include "binding.h"

#include "verilated.h"
#include "verilated_fst_c.h"

#include <cstring>
#include <memory>

extern "C" {
#include "design.h"
extern __attribute__((visibility("default"))) const design DESIGN_SYMBOL;
}

#ifdef DESIGN_TRIGGERS
#include "scheduler.hpp"
#endif

namespace
{

struct Context : VerilatedContext {
    explicit Context(unsigned seed)
    {
        threads(1);
        traceEverOn(true);
        fatalOnError(false);
        randReset(seed != 0 ? 2 : 0);
        randSeed(static_cast<int>(seed % INT32_MAX) + 1); // 0 would ask for an unrepeatable one
    }
};

struct Instance {
    explicit Instance(unsigned seed) : context(seed), model(&context, "TOP")
    {
    }
    Context context;
    DESIGN_CLASS model;
    std::unique_ptr<VerilatedFstC> trace;

    // eval_step() also sets up, notes activity for tracing, and serves threads. After the first
    // call and without a trace, that only costs a sixth of the time.
    bool skips_bookkeeping = false;
};

Instance &self(void *instance)
{
    return *static_cast<Instance *>(instance);
}

void *create(unsigned seed)
{
    return new Instance(seed);
}

void trace_close(void *instance)
{
    self(instance).trace.reset();
}

void destroy(void *instance)
{
    Verilated::threadContextp(&self(instance).context); // scopes unregister from this one
    trace_close(instance);
    delete &self(instance);
}

void *storage(void *instance, size_t port)
{
#define PORT(name, msb, lsb, is_output) &self(instance).model.name,
    void *const places[] = {DESIGN_PORTS};
#undef PORT
    return places[port];
}

__attribute__((noinline)) void eval_with_bookkeeping(Instance &design)
{
    design.model.eval_step();
    design.skips_bookkeeping = !design.trace;
}

void eval(void *instance)
{
    Instance &design = self(instance);
#ifdef DESIGN_ROOT
    if (VL_LIKELY(design.skips_bookkeeping)) {
#ifdef DESIGN_TRIGGERS
        scheduler::evaluate(design.model.rootp);
#else
        DESIGN_ROOT(eval)(design.model.rootp);
#endif
        return;
    }
#endif
    eval_with_bookkeeping(design);
}

#ifdef DESIGN_HAS_BIT_CLOCK
uint32_t *toggle_bit_clock(void *instance, uint64_t edges, const uint8_t *window, uint32_t *samples)
{
    Instance &design = self(instance);
    scheduler::Root *root = design.model.rootp;
    for (; edges > 0; edges--) {
        if (VL_LIKELY(design.skips_bookkeeping && scheduler::can_toggle(root, window))) {
            return scheduler::toggle_bit_clock(root, edges, samples);
        }
        root->clk_bit_i ^= 1;
        eval_with_bookkeeping(design);
        if (!root->clk_bit_i) {
            std::memcpy(samples++, window, sizeof *samples);
        }
    }
    return samples;
}
#else
constexpr auto toggle_bit_clock = nullptr;
#endif

bool stopped(void *instance)
{
    return self(instance).context.gotFinish() || self(instance).context.gotError();
}

bool trace_open(void *instance, const char *path)
{
    self(instance).skips_bookkeeping = false;
    auto &trace = self(instance).trace;
    trace = std::make_unique<VerilatedFstC>();
    self(instance).model.trace(trace.get(), 99);
    trace->set_time_resolution("1ps");
    trace->open(path);
    return trace->isOpen();
}

void trace_dump(void *instance, uint64_t time)
{
    self(instance).trace->dump(time);
}

#define PORT(name, msb, lsb, is_output) {#name, msb, lsb, is_output},
const design_port ports[] = {DESIGN_PORTS};
#undef PORT

} // namespace

const design DESIGN_SYMBOL = {DESIGN_NAME,
                              ports,
                              sizeof ports / sizeof ports[0],
                              create,
                              destroy,
                              storage,
                              eval,
                              toggle_bit_clock,
                              stopped,
                              trace_open,
                              trace_dump,
                              trace_close};
