// A short cut through Verilator's scheduler for the built-in designs, whose logic runs only on
// edges. It needs internal names, so bind.sh asks for it only where it finds them all.

namespace scheduler
{

using Root = std::remove_pointer_t<decltype(DESIGN_CLASS::rootp)>;

static bool has_pending_edge(const Root *root)
{
#define TRIGGER(signal, previous) | (root->signal ^ root->previous)
    return (0 DESIGN_TRIGGERS) != 0;
#undef TRIGGER
}

__attribute__((noinline)) static void settle(Root *root)
{
    DESIGN_ROOT(eval)(root);
}

// Verilator looks for edges three times in an evaluation. Once is enough, unless the logic makes
// an edge of its own, such as a synchronized reset.
static inline void evaluate(Root *root)
{
    DESIGN_ROOT(eval_triggers__act)(root);
    if (root->__VactTriggered.any()) {
        root->__VnbaTriggered.clear();
        root->__VnbaTriggered.set(root->__VactTriggered);
        DESIGN_ROOT(eval_nba)(root);
        if (VL_UNLIKELY(has_pending_edge(root))) {
            settle(root);
        }
    }
}

#ifdef DESIGN_HAS_BIT_CLOCK
// With no edge pending, the first assignments change nothing. They show the compiler that only the
// bit clock moves, so that it drops all other logic from the inlined evaluation.
template <bool level> static inline void move_bit_clock(Root *root)
{
    root->clk_bit_i = !level;
#define TRIGGER(signal, previous) root->previous = root->signal;
    DESIGN_TRIGGERS
#undef TRIGGER
    root->clk_bit_i = level;
    evaluate(root);
}

// Reading the two ports as one word would stall on the stores that have just written them.
static inline uint32_t legs(const Root *root)
{
    return root->tx_p_o | root->tx_n_o << 8 * sizeof root->tx_p_o;
}

static inline bool can_toggle(const Root *root, const void *window)
{
    return window == &root->tx_p_o && &root->tx_n_o == &root->tx_p_o + 1 && !has_pending_edge(root);
}

// As in design.h, if can_toggle().
__attribute__((flatten)) static uint32_t *toggle_bit_clock(Root *root, uint64_t edges,
                                                           uint32_t *samples)
{
    if (edges > 0 && root->clk_bit_i) {
        move_bit_clock<false>(root);
        *samples++ = legs(root);
        edges--;
    }
    for (; edges >= 2; edges -= 2) {
        move_bit_clock<true>(root);
        move_bit_clock<false>(root);
        *samples++ = legs(root);
    }
    if (edges > 0) {
        move_bit_clock<true>(root);
    }
    return samples;
}
#endif

} // namespace scheduler
