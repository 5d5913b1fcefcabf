/* Linked trees: a binary search tree under insertions, searches and deletions. */
#include <stdio.h>
#include <stdlib.h>

#ifndef OPERATIONS
#ifdef QUICK
#define OPERATIONS 5000
#else
#define OPERATIONS 4000000
#endif
#endif

unsigned int seed = 2463534242u;

/* A generator of our own, so that every C library gives the same numbers. */
int next_random(void)
{
    seed = seed * 1664525u + 1013904223u;
    return (int)(seed >> 8);
}

#define KEYS 50000

struct node {
    int key;
    struct node *left, *right;
};

struct node *insert(struct node *root, int key)
{
    if (root == NULL) {
        root = malloc(sizeof(struct node));
        root->key = key;
        root->left = root->right = NULL;
    } else if (key < root->key) {
        root->left = insert(root->left, key);
    } else if (key > root->key) {
        root->right = insert(root->right, key);
    }
    return root;
}

int contains(struct node *root, int key)
{
    while (root != NULL && root->key != key)
        root = key < root->key ? root->left : root->right;
    return root != NULL;
}

struct node *delete(struct node *root, int key)
{
    if (root == NULL)
        return NULL;
    if (key < root->key) {
        root->left = delete(root->left, key);
    } else if (key > root->key) {
        root->right = delete(root->right, key);
    } else if (root->left == NULL || root->right == NULL) {
        struct node *child = root->left != NULL ? root->left : root->right;
        free(root);
        return child;
    } else {
        struct node *successor = root->right;
        while (successor->left != NULL)
            successor = successor->left;
        root->key = successor->key;
        root->right = delete(root->right, successor->key);
    }
    return root;
}

int height(struct node *root)
{
    if (root == NULL)
        return 0;
    int left = height(root->left);
    int right = height(root->right);
    return 1 + (left > right ? left : right);
}

long sum(struct node *root)
{
    return root == NULL ? 0 : root->key + sum(root->left) + sum(root->right);
}

void free_tree(struct node *root)
{
    if (root == NULL)
        return;
    free_tree(root->left);
    free_tree(root->right);
    free(root);
}

int main(void)
{
    struct node *root = NULL;
    int found = 0;
    for (int i = 0; i < OPERATIONS; i++) {
        int key = next_random() % KEYS;
        if (i % 3 == 0)
            root = insert(root, key);
        else if (i % 3 == 1)
            found += contains(root, key);
        else
            root = delete(root, key);
    }
    printf("found %d, height %d, sum %ld\n", found, height(root), sum(root));
    free_tree(root);
    return 0;
}
