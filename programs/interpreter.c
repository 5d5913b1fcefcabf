/* An interpreter for a tiny language: a scanner, a recursive-descent parser and a tree walker.
 *
 *     minic run programs/interpreter.c < programs/interpreter.in
 *
 *     program    -> statement*
 *     statement  -> NAME '=' expression ';'  |  'print' expression ';'
 *                 | 'if' expression block ('else' block)?  |  'while' expression block
 *     block      -> '{' statement* '}'
 *     expression -> sum (('<' | '>' | '==' | '!=') sum)*
 *     sum        -> term (('+' | '-') term)*
 *     term       -> factor (('*' | '/' | '%') factor)*
 *     factor     -> NUMBER  |  NAME  |  '-' factor  |  '(' expression ')'
 */
#include <ctype.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NAME = 32, MAX_VARIABLES = 64, MAX_NODES = 4096 };

static _Noreturn void fail(int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "line %d: ", line);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

/* Arithmetic is done in long long, where two ints cannot overflow, and checked here. */
static int narrow(int line, long long value)
{
    if (value < INT_MIN || value > INT_MAX)
        fail(line, "%lld does not fit in an int", value);
    return (int)value;
}

/* ---- The symbol table ---- */

typedef struct {
    char name[MAX_NAME];
    int value;
    bool assigned;
} Variable;

static Variable variables[MAX_VARIABLES];
static int variable_count;

static Variable *intern(int line, const char *name)
{
    for (int i = 0; i < variable_count; i++)
        if (strcmp(variables[i].name, name) == 0)
            return &variables[i];
    if (variable_count == MAX_VARIABLES)
        fail(line, "too many variables");
    strcpy(variables[variable_count].name, name);
    return &variables[variable_count++];
}

/* ---- The scanner: characters to tokens ---- */

/* A token of one character is its own kind; the others are numbered after the characters. */
enum { NUMBER = 256, NAME, PRINT, IF, ELSE, WHILE, EQUAL, UNEQUAL, END };

static struct {
    int kind;
    int line;
    int number;
    Variable *variable;
} token = {.line = 1}; /* the lookahead */

static int peek(void)
{
    return ungetc(getchar(), stdin);
}

static void skip_space_and_comments(void)
{
    bool in_comment = false;
    while (peek() != EOF && (in_comment || isspace(peek()) || peek() == '#')) {
        int c = getchar();
        in_comment = c == '#' || (in_comment && c != '\n');
        if (c == '\n')
            token.line++;
    }
}

static int scan_word(void)
{
    static const char *const keywords[] = {"print", "if", "else", "while"};
    char word[MAX_NAME] = "";
    for (int length = 0; isalnum(peek()); length++) {
        if (length == MAX_NAME - 1)
            fail(token.line, "the name '%s...' is too long", word);
        word[length] = (char)getchar();
    }
    for (int kind = PRINT; kind <= WHILE; kind++)
        if (strcmp(word, keywords[kind - PRINT]) == 0)
            return kind;
    token.variable = intern(token.line, word);
    return NAME;
}

static int scan(void)
{
    skip_space_and_comments();
    if (isalpha(peek()))
        return scan_word();
    if (isdigit(peek())) {
        token.number = 0;
        while (isdigit(peek()))
            token.number = narrow(token.line, token.number * 10LL + (getchar() - '0'));
        return NUMBER;
    }
    int c = getchar();
    if ((c == '=' || c == '!') && peek() == '=') { /* the longest match wins */
        getchar();
        return c == '=' ? EQUAL : UNEQUAL;
    }
    return c == EOF ? END : c;
}

/* ---- The parser: tokens to a tree ---- */

typedef struct Node Node;
struct Node {
    int kind; /* that of the token which made it */
    int line;
    union {
        int number;
        Variable *variable;
    };
    Node *left, *right; /* operands; or a condition and a body */
    Node *otherwise;    /* the else part */
    Node *next;         /* the following statement */
};

/* Makes a node of the lookahead, and moves on. */
static Node *take(void)
{
    static Node nodes[MAX_NODES];
    static int count;
    if (count == MAX_NODES)
        fail(token.line, "the program is too long");
    Node *node = &nodes[count++];
    *node = (Node){.kind = token.kind, .line = token.line};
    if (token.kind == NUMBER)
        node->number = token.number;
    else if (token.kind == NAME)
        node->variable = token.variable;
    token.kind = scan();
    return node;
}

static bool accept(int kind)
{
    if (token.kind != kind)
        return false;
    token.kind = scan();
    return true;
}

static void expect(char symbol)
{
    if (!accept(symbol))
        fail(token.line, "expected '%c'", symbol);
}

/* How tightly a binary operator binds; 0 for any other token. */
static int precedence(int kind)
{
    switch (kind) {
    case '<': case '>': case EQUAL: case UNEQUAL: return 1;
    case '+': case '-': return 2;
    case '*': case '/': case '%': return 3;
    default: return 0;
    }
}

static Node *expression(int weakest);

static Node *factor(void)
{
    if (token.kind == NUMBER || token.kind == NAME)
        return take();
    if (token.kind == '-') { /* a subtraction with no left operand */
        Node *negation = take();
        negation->right = factor();
        return negation;
    }
    if (!accept('('))
        fail(token.line, "expected a number, a name or '('");
    Node *inner = expression(1);
    expect(')');
    return inner;
}

/* Precedence climbing: one function does for expression, sum and term. */
static Node *expression(int weakest)
{
    Node *left = factor();
    while (precedence(token.kind) >= weakest) {
        Node *operation = take();
        operation->left = left;
        operation->right = expression(precedence(operation->kind) + 1);
        left = operation;
    }
    return left;
}

static Node *statements(int closer);

static Node *block(void)
{
    expect('{');
    return statements('}');
}

static Node *statement(void)
{
    Node *node = take();
    switch (node->kind) {
    case NAME:
    case PRINT:
        if (node->kind == NAME)
            expect('=');
        node->left = expression(1);
        expect(';');
        return node;
    case IF:
    case WHILE:
        node->left = expression(1);
        node->right = block();
        if (node->kind == IF && accept(ELSE))
            node->otherwise = block();
        return node;
    default:
        fail(node->line, "expected a statement");
    }
}

static Node *statements(int closer)
{
    Node *first = NULL;
    for (Node **link = &first; !accept(closer); link = &(*link)->next)
        *link = statement();
    return first;
}

/* ---- The tree walker ---- */

static int evaluate(const Node *node)
{
    if (node->kind == NUMBER)
        return node->number;
    if (node->kind == NAME) {
        if (!node->variable->assigned)
            fail(node->line, "'%s' has no value yet", node->variable->name);
        return node->variable->value;
    }
    long long left = node->left ? evaluate(node->left) : 0;
    long long right = evaluate(node->right);
    if (right == 0 && (node->kind == '/' || node->kind == '%'))
        fail(node->line, "division by zero");
    switch (node->kind) {
    case '+': return narrow(node->line, left + right);
    case '-': return narrow(node->line, left - right);
    case '*': return narrow(node->line, left * right);
    case '/': return narrow(node->line, left / right);
    case '%': return narrow(node->line, left % right);
    case '<': return left < right;
    case '>': return left > right;
    case EQUAL: return left == right;
    default: return left != right;
    }
}

static void execute(const Node *node)
{
    for (; node != NULL; node = node->next) {
        switch (node->kind) {
        case NAME:
            node->variable->value = evaluate(node->left);
            node->variable->assigned = true;
            break;
        case PRINT:
            printf("%d\n", evaluate(node->left));
            break;
        case IF:
            execute(evaluate(node->left) ? node->right : node->otherwise);
            break;
        case WHILE:
            while (evaluate(node->left))
                execute(node->right);
            break;
        }
    }
}

int main(void)
{
    token.kind = scan();
    execute(statements(END));
    return 0;
}
