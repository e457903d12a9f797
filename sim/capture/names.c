#include "capture/names.h"

#include "base/numbers.h"

#include <ctype.h>
#include <string.h>

enum { MAX_WORDS = 12, WORD_SIZE = 24 };

/* The runs of letters and of digits in a name, in lower case. */
struct words {
    size_t count;
    char text[MAX_WORDS][WORD_SIZE];
};

/* `list` has a space before and after each entry. */
static bool is_one_of(const char *word, const char *list)
{
    const size_t length = strlen(word);
    for (const char *at = strstr(list, word); at; at = strstr(at + 1, word)) {
        if (at > list && at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

static bool has_word(const struct words *words, const char *list)
{
    for (size_t i = 0; i < words->count; i++) {
        if (is_one_of(words->text[i], list)) {
            return true;
        }
    }
    return false;
}

/* Known beginnings stand alone, which takes "txclkout" and "clkp" apart. */
static size_t word_length(const char *text)
{
    static const char *const beginnings[] = {"lvds", "tx", "rx", "clk"};
    for (size_t i = 0; i < PS_COUNT(beginnings); i++) {
        if (strncmp(text, beginnings[i], strlen(beginnings[i])) == 0) {
            return strlen(beginnings[i]);
        }
    }
    return strspn(text,
                  isdigit((unsigned char)*text) ? "0123456789" : "abcdefghijklmnopqrstuvwxyz");
}

/* A name too long to hold gives no words. */
static struct words split_name(const char *name)
{
    struct words words = {0};
    char lower[MAX_WORDS * WORD_SIZE] = "";
    for (size_t i = 0; name[i] != '\0' && i + 1 < sizeof lower; i++) {
        lower[i] = (char)tolower((unsigned char)name[i]);
    }
    for (const char *at = lower; *at != '\0';) {
        const size_t length = word_length(at);
        if (length >= WORD_SIZE || (length > 0 && words.count == MAX_WORDS)) {
            return (struct words){0};
        }
        if (length > 0) {
            memcpy(words.text[words.count++], at, length);
        } else if ((*at == '+' || *at == '-') && at[1] == '\0' && words.count < MAX_WORDS) {
            words.text[words.count++][0] = *at == '+' ? 'p' : 'n';
        }
        at += PS_MAX(length, (size_t)1);
    }
    return words;
}

static uint64_t hash_more(uint64_t hash, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)text[i]) * 0x100000001b3U;
    }
    return hash * 31 + 1;
}

/* The place of the number of a data pair, or 0. */
static size_t find_index(const struct words *words)
{
    for (size_t i = words->count; i-- > 1;) {
        if (is_one_of(words->text[i], " 0 1 2 3 4 ") &&
            is_one_of(words->text[i - 1], " d data lane lanes word words ml out in tx rx ")) {
            return i;
        }
    }
    return 0;
}

struct name_meaning name_meaning(const struct signal *signal)
{
    const struct words words = split_name(signal->leaf);
    const bool clock = has_word(&words, " clk clock ck ");
    const size_t index_at = clock ? 0 : find_index(&words);
    struct name_meaning meaning = {
        .signal = signal,
        .has_leg = has_word(&words, " p n pos neg "),
        .negative = has_word(&words, " n neg "),
        .says_lane = has_word(&words, " lane lanes ml "),
        .says_link = has_word(&words, " tx lvds edp dp ml words pairs lanes "),
        .link = has_word(&words, " lvds ")        ? &ps_link_lvds
                : has_word(&words, " edp dp ml ") ? &ps_link_edp
                                                  : NULL,
        .depth = signal_depth(signal),
        .family = hash_more(1, signal->name, (size_t)(signal->leaf - signal->name))};
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.text[i];
        const char *next = i + 1 < words.count ? words.text[i + 1] : "none";
        if (is_one_of(word, " ch chan ") && is_one_of(next, " 0 1 ")) {
            meaning.has_channel = true;
            meaning.channel = words.text[++i][0] == '1';
        } else if (is_one_of(word, " odd even ")) {
            meaning.has_channel = true;
            meaning.channel = word[0] == 'e';
        } else if (i > 0 && i == index_at) {
            meaning.index = (unsigned)(word[0] - '0');
        } else if (!is_one_of(word,
                              " d data lane lanes word words pairs clk clock ck p n pos neg ")) {
            meaning.family = hash_more(meaning.family, word, strlen(word));
        }
    }
    meaning.family += meaning.has_channel;
    const bool bus = meaning.has_leg || has_word(&words, " d data lane lanes word words pairs ");
    meaning.kind = clock ? NAME_CLOCK : index_at > 0 ? NAME_DATA : bus ? NAME_BUS : NAME_OTHER;
    return meaning;
}

unsigned word_clock_score(const struct signal *signal, bool per_pixel)
{
    const struct words words = split_name(signal->leaf);
    if (signal->width != 1 ||
        !has_word(&words, " clk clock pclk pixclk usrclk wordclk linkclk symclk ") ||
        has_word(&words, " bit ser serial fast x aux en enable n locked ")) {
        return 0;
    }
    if (has_word(&words, " word link sym symbol usrclk wordclk linkclk symclk ")) {
        return 3;
    }
    if (has_word(&words, " pixel pix pclk pixclk video vid ")) {
        return per_pixel ? 2 : 0;
    }
    return 1;
}
