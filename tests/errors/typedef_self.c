#include <stdlib.h>
typedef struct {
    int value;
    Node *next; // error: struct
} Node;
int main(void) {
    Node *n = malloc(sizeof(Node));
    n->next = n;
    n->next->value = 3;
    return 0;
}
