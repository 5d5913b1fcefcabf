#include <stdlib.h>

struct Node {
    int value;
    Node *next;  // error: struct Node
};

int main(void) {
    Node *first = (Node *)malloc(sizeof(Node));
    first->value = 1;
    return first->value;
}
