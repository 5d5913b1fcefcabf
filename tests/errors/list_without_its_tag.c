#include <stdlib.h>

typedef struct {
    int value;
    struct Node *next;
} Node;

void link(Node *a, Node *b) {
    a->next = b; // error: typedef struct Node \{
    b->next = a;
    a->next->value = 0;
}
