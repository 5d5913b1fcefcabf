/* getopt and getopt_long. As in GNU's, options may follow operands, which end up last. */
#include <getopt.h>
#include <stdio.h>
#include <string.h>
#include "crt.h"

char *OWN(optarg);
int OWN(optind) = 1, OWN(opterr) = 1, OWN(optopt);
int OWN(_letters_read); /* of a cluster such as -abc */

struct command { int count; char **words; const char *letters; };

static int complain(struct command *c, int result, const char *problem, const char *option) {
    if (c->letters[0] == ':') return result;
    if (OWN(opterr)) fprintf(stderr, "%s: %s -- '%s'\n", c->words[0], problem, option);
    return '?';
}

static int next_word_as_argument(struct command *c, int result, const char *option) {
    if (OWN(optind) == c->count) return complain(c, ':', "option requires an argument", option);
    OWN(optarg) = c->words[OWN(optind)++];
    return result;
}

static int short_option(struct command *c) {
    char *rest = c->words[OWN(optind)] + ++OWN(_letters_read);
    char letter[] = {*rest++, '\0'};
    const char *known = *letter == ':' ? NULL : strchr(c->letters, *letter);
    int takes_argument = known && known[1] == ':';
    OWN(optopt) = (unsigned char)*letter;
    if (takes_argument || !*rest) OWN(optind)++, OWN(_letters_read) = 0;
    if (!known) return complain(c, '?', "invalid option", letter);
    if (takes_argument && *rest) OWN(optarg) = rest;
    else if (takes_argument && known[2] != ':') return next_word_as_argument(c, *known, letter);
    return *known;
}

static int long_option(struct command *c, const struct option *options, int *index) {
    char *name = c->words[OWN(optind)++] + 2;
    size_t length = strcspn(name, "=");
    const struct option *found = NULL;
    int matches = 0;
    for (const struct option *each = options; each->name; each++) {
        if (strncmp(each->name, name, length) != 0) continue;
        found = each;
        matches = each->name[length] ? matches + 1 : 1;
        if (!each->name[length]) break; /* a whole name beats an abbreviation */
    }
    OWN(optopt) = matches == 1 ? found->val : 0;
    if (matches != 1)
        return complain(c, '?', matches ? "ambiguous option" : "invalid option", name);
    if (name[length] && !found->has_arg) return complain(c, '?', "option takes no argument", name);
    if (name[length]) OWN(optarg) = name + length + 1;
    else if (found->has_arg == required_argument) {
        int failure = next_word_as_argument(c, 0, name);
        if (failure) return failure;
    }
    if (index) *index = found - options;
    if (found->flag) *found->flag = found->val;
    return found->flag ? 0 : found->val;
}

int OWN(getopt_long)(int count, char *const *words, const char *letters,
                     const struct option *options, int *index) {
    int stops_at_operand = *letters == '+';
    struct command c = {count, (char **)words, letters + stops_at_operand};
    if (OWN(optind) == 0) OWN(optind) = 1, OWN(_letters_read) = 0;
    OWN(optarg) = NULL;
    int first = OWN(optind), at = first, result = -1;
    while (at < count && (words[at][0] != '-' || !words[at][1])) at++;
    if (at >= count || (stops_at_operand && at > first)) return -1;

    OWN(optind) = at;
    if (strcmp(words[at], "--") == 0) OWN(optind)++;
    else if (options && words[at][1] == '-') result = long_option(&c, options, index);
    else result = short_option(&c);

    /* Move the words just used in front of the operands that were skipped. */
    for (; at < OWN(optind); first++, at++) {
        char *used = words[at];
        memmove(c.words + first + 1, c.words + first, (at - first) * sizeof *words);
        c.words[first] = used;
    }
    OWN(optind) = first;
    return result;
}

int OWN(getopt)(int count, char *const *words, const char *letters) {
    return OWN(getopt_long)(count, words, letters, NULL, NULL);
}
