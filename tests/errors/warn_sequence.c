#include <stdio.h>
#include <stdlib.h>
#define SQUARE(x) ((x) * (x))
#define ROUNDED(n) n
struct stack { int top, items[4]; struct stack *next; };
int f(int);
int mistaken(int i, int j, int *a, struct stack *s) {
    int n = 12 * n; // warning: own initializer
    i = i--; // warning: changes 'i'
    printf("%d %d\n", i++, i++); // warning: changes 'i'
    a[i] = i++; // warning: changes 'i'
    j = SQUARE(i++); // warning: changes 'i'
    i ^= j ^= i ^= j; // warning: changes 'i'
    s->items[s->top++] = s->top; // warning: changes 's->top'
    if (i++ < i) f(n); // warning: changes 'i'
    j = j; // warning: to itself
    {
        int j = j + 1; // warning: hides the outer
        f(j);
    }
    return i++ + ++i; // warning: changes 'i'
}
int sound(int i, int j, int *a, int *b, struct stack *s) {
    struct stack *t = malloc(sizeof *t), ring = {0, {0}, &ring};
    void *self = &self;
    i = f(i++);
    j = ROUNDED(j);
    i = (i++, j);
    j = i++ && i++ ? i++ : i--;
    a[i++] = b[j++];
    *a++ = *b++;
    i = j = i + j;
    s = s->next = t;
    s->items[s->top++] = sizeof(s->top++);
    while ((i = f(i)) != 0 && i < j) a[i]++, i++;
    return a[i]++ + i;
}
