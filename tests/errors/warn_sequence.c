#include <stdio.h>
#include <stdlib.h>
#define SQUARE(x) ((x) * (x))
#define PUSH(x) a[i++] = x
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
    PUSH(i); // warning: changes 'i'
    int pair[2] = {i++ + i, 0}; // warning: changes 'i'
    for (j = 0; j < n; j = j++) f(pair[j]); // warning: changes 'j'
    struct stack copy = copy; // warning: own initializer
    struct stack deep = {1, {deep.items[1]}}; // warning: own initializer
    int row[2] = {1, row[1]}; // warning: own initializer
    f(copy.top + deep.top + row[0]);
    n =+ j; // warning: write '\+='
    n=+j; // warning: write '\+='
    n =- 1; // warning: write '-='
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
    int squares[3] = {i, squares[0] * i, sizeof squares};
    struct stack own = {1, {own.top}};
    PUSH(squares[1] + own.top);
    j=-1; j =-i; j=+1; j=++i; j=- i;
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
