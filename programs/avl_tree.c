/* An AVL tree: a search tree in which sibling subtrees differ in height by one at most.
 * Keys that arrive in order would turn a plain search tree into a list.
 */
#include <stdio.h>
#include <stdlib.h>

enum { LEFT, RIGHT }; /* !side is the other side */

typedef struct Tree {
    int key;
    int height;
    struct Tree *child[2];
} Tree;

static int height(const Tree *tree)
{
    return tree ? tree->height : 0;
}

static void measure(Tree *tree)
{
    int left = height(tree->child[LEFT]), right = height(tree->child[RIGHT]);
    tree->height = 1 + (left > right ? left : right);
}

/* Lifts the child on `side` above its parent, keeping the keys in order. */
static Tree *rotate(Tree *parent, int side)
{
    Tree *lifted = parent->child[side];
    parent->child[side] = lifted->child[!side];
    lifted->child[!side] = parent;
    measure(parent);
    measure(lifted);
    return lifted;
}

/* Restores the balance after the subtree on `side` has grown. */
static Tree *rebalance(Tree *tree, int side)
{
    Tree *grown = tree->child[side];
    measure(tree);
    if (height(grown) - height(tree->child[!side]) < 2)
        return tree;
    if (height(grown->child[!side]) > height(grown->child[side]))
        tree->child[side] = rotate(grown, !side); /* straighten a zigzag first */
    return rotate(tree, side);
}

static Tree *insert(Tree *tree, int key)
{
    if (tree == NULL) {
        Tree *leaf = malloc(sizeof *leaf);
        if (leaf == NULL) {
            perror("insert");
            exit(EXIT_FAILURE);
        }
        *leaf = (Tree){.key = key, .height = 1};
        return leaf;
    }
    if (key == tree->key)
        return tree;
    int side = key < tree->key ? LEFT : RIGHT;
    tree->child[side] = insert(tree->child[side], key);
    return rebalance(tree, side);
}

/* Draws the tree on its side, with the root at the left. */
static void draw(const Tree *tree, int depth)
{
    if (tree == NULL)
        return;
    draw(tree->child[RIGHT], depth + 1);
    printf("%*s%d\n", 5 * depth, "", tree->key);
    draw(tree->child[LEFT], depth + 1);
}

static void destroy(Tree *tree)
{
    if (tree == NULL)
        return;
    destroy(tree->child[LEFT]);
    destroy(tree->child[RIGHT]);
    free(tree);
}

int main(void)
{
    Tree *tree = NULL;
    for (int key = 10; key <= 90; key += 10)
        tree = insert(tree, key);
    for (int key = 85; key >= 55; key -= 10)
        tree = insert(tree, key);
    draw(tree, 0);
    printf("height %d\n", height(tree));
    destroy(tree);
    return 0;
}
