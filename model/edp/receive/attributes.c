#include "edp/receive/attributes.h"

#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MISC0_COLOR_FORMAT = 0x06,
    MISC1_NOT_PLAIN_RGB = 0x80,
    ASYNCHRONOUS_NVID = 0x8000,
    TINY_NVID = 0x100
};

static const double down_spread = 0.006; /* 0.5 %, and the tolerance of both clocks */
static const double gross_clock_error = 0.01;

static bool is_synchronous(const struct ps_msa *msa)
{
    return msa->misc0 & PS_MISC0_SYNCHRONOUS;
}

static bool is_plain_rgb(const struct ps_msa *msa)
{
    const unsigned bpc = ps_msa_bpc(msa);
    return bpc != 0 && bpc <= 10 && !(msa->misc0 & MISC0_COLOR_FORMAT) &&
           !(msa->misc1 & MISC1_NOT_PLAIN_RGB);
}

unsigned ps_edp_attributes_bpc(const struct ps_edp_attributes *attributes,
                               const struct ps_edp_judge *judge)
{
    const struct ps_fault *fault = ps_faults_find(judge->faults, PS_FAULT_FORMAT);
    if (fault) {
        return (unsigned)fault->a;
    }
    if (attributes->usable && is_plain_rgb(&attributes->msa)) {
        return ps_msa_bpc(&attributes->msa);
    }
    return judge->options->panel ? judge->options->panel->config.bpc : 8;
}

double ps_edp_attributes_ratio(const struct ps_edp_attributes *attributes)
{
    const struct ps_msa *msa = &attributes->msa;
    return attributes->usable && msa->nvid ? (double)msa->mvid[0] / msa->nvid : 0;
}

static void check_figures(const struct ps_msa *msa, const struct ps_edp_judge *judge, uint64_t word)
{
    if (msa->width == 0 || msa->h_start + msa->width > msa->h_total || msa->h_sync > msa->h_start ||
        msa->height == 0 || msa->v_start + msa->height > msa->v_total ||
        msa->v_sync > msa->v_start) {
        PS_EDP_ERROR(judge, "edp-msa-timing", word,
                     "the MSA's figures do not add up: %ux%u in %ux%u, starting at %u,%u after "
                     "syncs of %u and %u (a start is sync plus back porch)",
                     msa->width, msa->height, msa->h_total, msa->v_total, msa->h_start,
                     msa->v_start, msa->h_sync, msa->v_sync);
    }
    if (!is_plain_rgb(msa)) {
        PS_EDP_ERROR(judge, "edp-msa-format", word,
                     "MISC0 is %02Xh and MISC1 %02Xh, but the panel shows only RGB at 6, 8 or 10 "
                     "bpc",
                     msa->misc0, msa->misc1);
    }
}

static void check_nvid(const struct ps_msa *msa, const struct ps_edp_judge *judge, uint64_t word)
{
    const struct ps_panel *panel = judge->options->panel;
    if (msa->mvid[0] == 0 || msa->nvid == 0) {
        PS_EDP_ERROR(judge, "edp-clock-ratio", word, "Mvid/Nvid is %u/%u, which gives no clock",
                     msa->mvid[0], msa->nvid);
    } else if (panel && panel->config.nvid && msa->nvid != panel->config.nvid) {
        PS_EDP_ERROR(judge, "edp-nvid", word, "Nvid is %Xh, but the panel accepts only %Xh",
                     msa->nvid, panel->config.nvid);
    } else if (!is_synchronous(msa) && msa->nvid != ASYNCHRONOUS_NVID) {
        PS_EDP_WARNING(judge, "edp-nvid", word,
                       "Nvid is %Xh, but MISC0 states an asynchronous clock, which has 8000h",
                       msa->nvid);
    } else if (msa->nvid < TINY_NVID) {
        PS_EDP_WARNING(judge, "edp-nvid", word,
                       "Mvid/Nvid is %u/%u; some sinks reject such small values, so scale both up",
                       msa->mvid[0], msa->nvid);
    }
}

static void check_against_panel(const struct ps_msa *msa, const struct ps_edp_judge *judge,
                                uint64_t word)
{
    const struct ps_panel *panel = judge->options->panel;
    const struct ps_mode *mode = ps_edp_panel_mode(judge);
    if (panel && ps_msa_bpc(msa) != panel->config.bpc &&
        !ps_faults_find(judge->faults, PS_FAULT_FORMAT)) {
        PS_EDP_ERROR(judge, "edp-depth", word, "the MSA states %u bpc, but the panel takes %u",
                     ps_msa_bpc(msa), panel->config.bpc);
    }
    if (mode && (msa->hsync_low != mode->h.sync_low || msa->vsync_low != mode->v.sync_low)) {
        static const char *const level[] = {"high", "low"};
        PS_EDP_WARNING(judge, "edp-sync-polarity", word,
                       "the MSA has HS active %s and VS active %s, the panel's timing %s and %s "
                       "(a set bit means active low)",
                       level[msa->hsync_low], level[msa->vsync_low], level[mode->h.sync_low],
                       level[mode->v.sync_low]);
    }
}

static void check_copies(const struct ps_msa *msa, const struct ps_edp_judge *judge, uint64_t word)
{
    for (unsigned block = 1; block < PS_MSA_BLOCKS; block++) {
        if (msa->mvid[block] != msa->mvid[0]) {
            PS_EDP_ERROR(judge, "edp-msa-copies", word,
                         "the MSA has Mvid %06Xh in block A, but %06Xh in block %c", msa->mvid[0],
                         msa->mvid[block], 'A' + block);
            return;
        }
    }
}

static void check_change(const struct ps_msa *before, const struct ps_msa *msa,
                         const struct ps_edp_judge *judge, uint64_t word)
{
    uint8_t old_bytes[PS_MSA_BYTES];
    uint8_t new_bytes[PS_MSA_BYTES];
    ps_msa_pack(before, old_bytes);
    ps_msa_pack(msa, new_bytes);
    for (unsigned byte = 0; byte < PS_MSA_BYTES; byte++) {
        const bool may_vary = byte % PS_MSA_BLOCK_BYTES < 3 && !is_synchronous(msa);
        if (old_bytes[byte] != new_bytes[byte] && !may_vary) {
            PS_EDP_WARNING(judge, "edp-msa-change", word,
                           "the MSA changed while video ran: a byte of %s went from %02Xh to %02Xh",
                           ps_msa_byte_name(byte), old_bytes[byte], new_bytes[byte]);
            return;
        }
    }
}

void ps_edp_attributes_take(struct ps_edp_attributes *attributes, const struct ps_edp_judge *judge,
                            const uint8_t bytes[PS_MSA_BYTES], uint64_t word)
{
    const struct ps_msa msa = ps_msa_unpack(bytes);
    if (attributes->seen) {
        check_change(&attributes->msa, &msa, judge, word);
    }
    check_copies(&msa, judge, word);
    attributes->msa = msa;
    attributes->seen = true;
    check_figures(&msa, judge, word);
    attributes->usable = msa.width > 0 && msa.height > 0;
    if (attributes->usable) {
        check_nvid(&msa, judge, word);
        check_against_panel(&msa, judge, word);
    }
    if (attributes->has_early_mvid) {
        attributes->has_early_mvid = false;
        ps_edp_attributes_check_mvid(attributes, judge, attributes->early_mvid,
                                     attributes->early_mvid_word);
    }
}

void ps_edp_attributes_check_mvid(struct ps_edp_attributes *attributes,
                                  const struct ps_edp_judge *judge, uint8_t mvid, uint64_t word)
{
    if (!attributes->seen) {
        attributes->has_early_mvid = true;
        attributes->early_mvid = mvid;
        attributes->early_mvid_word = word;
        return;
    }
    const struct ps_msa *msa = &attributes->msa;
    const bool synchronous = is_synchronous(msa);
    const int distance = abs((int8_t)(mvid - msa->mvid[0]));
    if (attributes->usable && distance > (synchronous ? 0 : 2 + msa->mvid[0] * down_spread)) {
        PS_EDP_REPORT(judge, synchronous ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING, "edp-mvid-byte",
                      word,
                      "Mvid7:0 after VB-ID is %02Xh, but the MSA has Mvid %06Xh: send its low "
                      "byte, %02Xh",
                      mvid, msa->mvid[0], msa->mvid[0] & 0xff);
    }
}

void ps_edp_attributes_check_clock(const struct ps_edp_attributes *attributes,
                                   const struct ps_edp_judge *judge,
                                   const struct ps_edp_periods *periods, uint64_t word)
{
    const struct ps_msa *msa = &attributes->msa;
    const double stated = ps_edp_attributes_ratio(attributes);
    if (attributes->usable) {
        ps_screen_h_total(judge->screen, msa->h_total, word);
    }
    if (stated == 0 || periods->count == 0) {
        return;
    }
    /* A BS may stray from its ideal place by a word of four symbols, and by the jitter seen. */
    const double sum = (double)periods->sum;
    const double blur = (double)(4 + 2 * (periods->longest - periods->shortest)) / sum;
    const double real = msa->h_total * (double)periods->count / sum;
    const double rounding = 1 / (stated * PS_MAX(msa->nvid, ASYNCHRONOUS_NVID));
    const double excess = fabs(stated / real - 1) - blur - rounding;
    if (excess > (is_synchronous(msa) ? 0 : down_spread)) {
        PS_EDP_REPORT(judge, excess > gross_clock_error ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
                      "edp-clock-ratio", word,
                      "Mvid/Nvid is %u/%u = %.6f, but a line of %u pixels takes %.3f symbols, "
                      "which makes it %.6f",
                      msa->mvid[0], msa->nvid, stated, msa->h_total, sum / (double)periods->count,
                      real);
    }
    const double symbol_hz = (double)judge->options->wire.clock_hz;
    if (symbol_hz > 0) {
        const bool exact = fabs(stated / real - 1) <= blur;
        ps_screen_pixel_clock(judge->screen, symbol_hz * (exact ? stated : real),
                              exact ? rounding : blur);
    }
}
