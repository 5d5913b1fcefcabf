#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define LENGTH(a) (sizeof(a) / sizeof((a)[0]))
typedef struct node { int key; struct node *next; char name[4]; } Node, *Link;
typedef int Row[8];
void keep(void *);
int total(int a[], Row row, int *p, int grid[][3]) {
    double reals[4] = {0};
    int n = sizeof(a) / sizeof(a[0]); // warning: array parameter 'a'
    n += LENGTH(row); // warning: array parameter 'row'
    n += sizeof p / sizeof *p; // warning: size of a pointer
    n += sizeof reals / sizeof(int); // warning: 'double' and not 'int'
    return n + LENGTH(reals) + LENGTH(grid[0]) + sizeof a[0] + sizeof p;
}
void allocate(int n) {
    Link a = malloc(sizeof(a)); // warning: size of a pointer
    Node *b = (Node *)malloc(sizeof(Link)); // warning: sizeof\(struct node\)
    int **rows = malloc(n * sizeof(int)); // warning: larger 'int \*'
    double *reals;
    reals = calloc(n, sizeof(float)); // warning: larger 'double'
    int *ten = malloc(10); // warning: asks for 10 bytes
    keep(a), keep(b), keep(rows), keep(reals), keep(ten);
    Node *c = malloc(sizeof *c), **d = malloc(n * sizeof(Node *)), *e = malloc(sizeof(Node) + 3);
    int (*grid)[4] = malloc(n * 4 * sizeof(int)), *raw = malloc(n);
    keep(c), keep(d), keep(e), keep(grid), keep(raw);
}
void fill(Node *node, char *line, char **list) {
    int counts[10];
    char small[5], word[5] = "hello", digits[2] = "01";
    memset(node, 0, sizeof(node)); // warning: size of a pointer
    memcpy(node, line, sizeof(Node *)); // warning: size of a pointer
    memset(counts, 0, sizeof &counts); // warning: size of a pointer
    fgets(line, sizeof line, stdin); // warning: size of a pointer
    memset(counts, sizeof counts, 0); // warning: 0 bytes
    memset(counts, 0, 10); // warning: counts bytes
    fgets(small, 80, stdin); // warning: 80 bytes, but 'small' has only 5
    strcpy(small, "hello"); // warning: needs 6 bytes
    strcpy(node->name, "Anna"); // warning: needs 5 bytes
    sprintf(small, "n = %d", 1); // warning: needs 6 bytes
    sprintf(line, "%s!", line); // warning: still reading
    scanf("%5s", small); // warning: width 4
    printf("%s\n", word); // warning: no room
    if (strcmp(line, NULL)) keep(line); // warning: null pointer
    free(counts); // warning: did not come from malloc
    free(&node); // warning: remove the '&'
    realloc(list, 16); // warning: may have moved
    strlen(line); // warning: no effect
    *line++; // warning: \(\*p\)\+\+
    *line; // warning: no effect
    ("hello"); // warning: give it to printf
    ("%d", counts[0]); // warning: function's name
    for (int i = 0; keep(&i), i < 9; i) keep(line); // warning: no effect
    printf("\0.Exit"); // warning: rest of it is ignored
    printf("done\0");
    counts[0]; // warning: no effect
    puts("Total: " + counts[0]); // warning: does not add
    puts(line + '!'); // warning: does not add

    memset(node, 0, sizeof *node);
    memcpy(&line, line, sizeof line);
    memcpy(list, &line, sizeof(char *));
    memset(counts, 0, 10 * sizeof(int));
    strcpy(small, "four");
    scanf("%*d %4s", small);
    printf("%.2s %c file%s\n", digits, digits[1], "s" + (counts[0] == 1));
    snprintf(NULL, 0, "%d", 1);
}
int release(Link head, int *p, int *q) {
    for (Link each = head; each; each = each->next) // warning: after its memory
        free(each);
    while (head) {
        free(head);
        head = head->next; // warning: after its memory
    }
    free(q);
    printf("%p\n", (void *)q);
    q = malloc(sizeof *q);
    *q = 1;
    free(q);
    free(q); // warning: after its memory
    free(p);
    return p[0]; // warning: after its memory
}
