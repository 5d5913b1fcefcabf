/* A sorted linked list. A pointer to a link treats the head like any other place. */
#include <stdio.h>
#include <stdlib.h>

typedef struct Node {
    int value;
    struct Node *next;
} Node;

/* The link that points at the first node whose value is not below `value`. */
Node **find(Node **link, int value)
{
    while (*link != NULL && (*link)->value < value)
        link = &(*link)->next;
    return link;
}

void insert(Node **list, int value)
{
    Node *node = malloc(sizeof *node);
    if (node == NULL) {
        perror("insert");
        exit(EXIT_FAILURE);
    }
    Node **link = find(list, value);
    node->value = value;
    node->next = *link;
    *link = node;
}

void erase(Node **list, int value)
{
    Node **link = find(list, value);
    Node *node = *link;
    if (node != NULL && node->value == value) {
        *link = node->next;
        free(node);
    }
}

Node *reverse(Node *list)
{
    Node *reversed = NULL;
    while (list != NULL) {
        Node *rest = list->next;
        list->next = reversed;
        reversed = list;
        list = rest;
    }
    return reversed;
}

void print(const char *title, const Node *list)
{
    printf("%-9s", title);
    for (; list != NULL; list = list->next)
        printf("%d -> ", list->value);
    printf("NULL\n");
}

void destroy(Node *list)
{
    while (list != NULL) {
        Node *rest = list->next; /* read it now: a freed node must not be touched */
        free(list);
        list = rest;
    }
}

int main(void)
{
    int values[] = {42, 7, 19, 3, 88, 25};
    Node *list = NULL;
    for (int i = 0; i < 6; i++)
        insert(&list, values[i]);
    print("sorted", list);

    erase(&list, 3);
    erase(&list, 25);
    erase(&list, 1000);
    print("erased", list);

    list = reverse(list);
    print("reversed", list);
    destroy(list);
    return 0;
}
