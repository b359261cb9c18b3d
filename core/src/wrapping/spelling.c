#include "wrapping/spelling.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The plain letter under each from U+00C0 and from U+1E00 on, or a dot. */
static const char latin[] =
    "aaaaaa.ceeeeiiii.nooooo.ouuuuy..aaaaaa.ceeeeiiii.nooooo.ouuuuy.yaaaaaaccccccccddddeeeeee"
    "eeeegggggggghhhhiiiiiiiiii..jjkk.llllll..llnnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuu"
    "uuuuwwyyyzzzzzz.................................oo.............uu......................."
    ".....aaiioouuuuuuuuuu.aaaa....ggkkoooo..j...gg..nnaa..ooaaaaeeeeiiiioooorrrruuuusstt..hh";
static const char latin_additional[] =
    "aabbbbbbccddddddddddeeeeeeeeeeffgghhhhhhhhhhiiiikkkkkkllllllllmmmmmmnnnnnnnnoooooooopppp"
    "rrrrrrrrssssssssssttttttttuuuuuuuuuuvvvvwwwwwwwwwwxxxxyyzzzzzzhtwy......aaaaaaaaaaaaaaaa"
    "aaaaaaaaeeeeeeeeeeeeeeeeiiiioooooooooooooooooooooooouuuuuuuuuuuuuuyyyyyyyy";

/* Slips are sought in words of at least so many letters, in at most so many comparisons. */
enum { SHORTEST_WORD = 4, MOST_COMPARISONS = 10000000, NUMBER_SIZE = 32 };

typedef struct {
    const uint32_t *letters;
    int64_t length, label;
} key;

/* A byte that begins no character stands for itself, as in Latin-1. */
static uint32_t next_character(const unsigned char **text) {
    const unsigned char *at = *text;
    int more = *at >= 0xf0 ? 3 : (*at >= 0xe0 ? 2 : *at >= 0xc0);
    uint32_t code = *at & (0x3fU >> more);
    int read = 0;
    while (read < more && (at[read + 1] & 0xc0) == 0x80) {
        code = code << 6 | (at[++read] & 0x3fU);
    }
    bool whole = more > 0 && read == more;
    *text += whole ? 1 + more : 1;
    return whole ? code : *at;
}

static bool is_among(uint32_t code, uint32_t first, size_t count) { return code - first < count; }

/* Without case, accent or width. 0 for a space, or for what cannot be seen. */
static uint32_t plain_form(uint32_t code) {
    code -= is_among(code, 0xff01, 94) ? 0xfee0 : 0;
    if (code <= ' ' || code == 0xa0 || code == 0xad || code == 0xfeff || code == 0x3000 ||
        is_among(code, 0x300, 0x70) || is_among(code, 0x2000, 16) || code == 0x202f) {
        return 0;
    }
    if (is_among(code, 0x2010, 6) || is_among(code, 0x2018, 8) || code == 0x2212) {
        return is_among(code, 0x2018, 8) ? '\'' : '-';
    }
    if (is_among(code, 'A', 26) || is_among(code, 0x391, 25) || is_among(code, 0x410, 32)) {
        return code + 32;
    }
    int letter = is_among(code, 0xc0, sizeof latin - 1) ? latin[code - 0xc0] : '.';
    letter = is_among(code, 0x1e00, sizeof latin_additional - 1) ? latin_additional[code - 0x1e00]
                                                                 : letter;
    return letter == '.' ? code : (uint32_t)letter;
}

static bool is_digit(uint32_t code) { return is_among(code, '0', 10); }

/* Punctuation counts only in a number, or as the sign that ends a grade or a blood group. */
static int64_t fold(const char *label, uint32_t *letters) {
    int64_t length = 0;
    for (const unsigned char *at = (const unsigned char *)label; *at;) {
        uint32_t code = plain_form(next_character(&at));
        bool is_mark = code < 128 && strchr(".,;:!?*'\"`_-/()", (int)code);
        bool in_number = is_digit(*at) && (length == 0 || is_digit(letters[length - 1]));
        if (code && (!is_mark || in_number || (code == '-' && !*at))) {
            letters[length++] = code == ',' ? '.' : code;
        }
    }
    return length;
}

/* So that 7, 07 and 7.0 are alike, and so are 0.3 and 0.1 + 0.2. */
static key key_of(const char *label, int64_t place, uint32_t *letters) {
    int64_t length = fold(label, letters);
    char text[NUMBER_SIZE] = "";
    for (int64_t k = 0; k < length && length < NUMBER_SIZE; k++) {
        text[k] = (char)(letters[k] < 128 && letters[k] != 'x' ? letters[k] : '?');
    }
    char *end = NULL;
    double number = strtod(text, &end);
    if (text[0] && !*end && fabs(number) < 1e15) {
        (void)snprintf(text, sizeof text, number == floor(number) ? "%.15g" : "%.12g", number);
        length = fold(text, letters);
    }
    return (key){letters, length, place};
}

static int by_letters(const void *first, const void *second) {
    const key *a = first;
    const key *b = second;
    int order = (a->length > b->length) - (a->length < b->length);
    return order ? order : memcmp(a->letters, b->letters, (size_t)a->length * sizeof *a->letters);
}

/* One letter dropped, changed, or swapped with the next. `a` is not the shorter. A change at either
 * end is usually meant, as in "site A" and "site B". */
static bool differ_by_a_slip(const key *a, const key *b) {
    int64_t same = 0;
    int64_t tail = 0;
    while (same < b->length && a->letters[same] == b->letters[same]) {
        same++;
    }
    while (same + tail < b->length &&
           a->letters[a->length - 1 - tail] == b->letters[b->length - 1 - tail]) {
        tail++;
    }
    const uint32_t *own = a->letters + same;
    const uint32_t *other = b->letters + same;
    int64_t differing = a->length - same - tail;
    if (a->length < SHORTEST_WORD || differing < 1 || differing > 2 || *own < 'a') {
        return false;
    }
    return differing == 1 ? a->length > b->length || (same > 0 && tail > 0 && *other >= 'a')
                          : a->length == b->length && own[0] == other[1] && own[1] == other[0];
}

/* A slip nearly always leaves a label that only one side has. */
static bool find_alike(const epsa_spellings *given, key *keys, int64_t *found) {
    qsort(keys, (size_t)given->count, sizeof *keys, by_letters);
    int64_t comparisons = 0;
    for (int slips = 0; slips < 2; slips++) {
        for (int64_t k = 0; k < given->count; k++) {
            bool lone = given->sides[keys[k].label] != 3 && comparisons < MOST_COMPARISONS;
            for (int64_t l = slips ? 0 : k + 1; l < given->count && (slips ? lone : l == k + 1);
                 l++) {
                comparisons += slips;
                if (slips ? differ_by_a_slip(&keys[k > l ? k : l], &keys[k > l ? l : k])
                          : by_letters(&keys[k], &keys[l]) == 0) {
                    found[keys[k].label > keys[l].label] = keys[k].label;
                    found[keys[k].label < keys[l].label] = keys[l].label;
                    return true;
                }
            }
        }
    }
    return false;
}

/* What a terminal, a web page or a stray key leaves in a cell. */
static bool has_debris(const char *label) {
    return strpbrk(label, "\t\n\r\033") || strstr(label, "</") || strstr(label, "<br") ||
           (strchr(label, '&') && strchr(strchr(label, '&'), ';'));
}

/* At most 60 bytes, and whole characters. */
static int shown_length(const char *label) {
    size_t length = strlen(label) < 60 ? strlen(label) : 60;
    while (length > 0 && ((unsigned char)label[length] & 0xc0) == 0x80) {
        length--;
    }
    return (int)length;
}

static bool name_both(const epsa_spellings *given, const int64_t *found, const char *before,
                      const char *after, char *text) {
    const char *a = given->labels[found[0]];
    const char *b = given->labels[found[1]];
    return snprintf(text, EPSA_SPELLING_TEXT, "%s \"%.*s\" and \"%.*s\"%s", before, shown_length(a),
                    a, shown_length(b), b, after) > 0;
}

bool epsa_doubt_spellings(const epsa_spellings *given, epsa_host_memory allocate, void *host,
                          char text[EPSA_SPELLING_TEXT]) {
    int64_t room = NUMBER_SIZE;
    int64_t first_on[] = {-1, -1, -1, -1};
    for (int64_t k = given->count; k-- > 0;) {
        room += (int64_t)strlen(given->labels[k]) + NUMBER_SIZE / 2;
        first_on[given->sides[k] & 3] = k;
    }
    uint32_t *letters = allocate(host, room, sizeof *letters);
    key *keys = allocate(host, given->count, sizeof *keys);
    for (int64_t k = 0; k < given->count; letters += keys[k++].length) {
        keys[k] = key_of(given->labels[k], k, letters);
    }
    int64_t found[2] = {0};
    if (find_alike(given, keys, found)) {
        return name_both(
            given, found, "The blocks",
            " are nearly the same, but count as different. If they are one, spell it in one way.",
            text);
    }
    if (first_on[3] < 0 && first_on[1] >= 0 && first_on[2] >= 0) {
        return name_both(given, first_on + 1,
                         "`x_block` and `y_block` have no label in common, so no pair is allowed. "
                         "They begin with",
                         ".", text);
    }
    for (int64_t k = 0; given->count > 1 && k < given->count; k++) {
        const char *label = given->labels[keys[k].label];
        if (keys[k].length == 0 || (given->sides[keys[k].label] != 3 && has_debris(label))) {
            return snprintf(text, EPSA_SPELLING_TEXT,
                            "The label \"%.*s\" is blank, or holds markup or control characters, "
                            "and counts "
                            "as a block of its own. Correct it, or drop those points.",
                            shown_length(label), label) > 0;
        }
    }
    return false;
}
