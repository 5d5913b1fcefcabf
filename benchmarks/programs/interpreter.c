/* An interpreter: a stack machine counts the steps of Collatz's sequences. */
#include <stdio.h>

#ifndef LIMIT
#ifdef QUICK
#define LIMIT 100
#else
#define LIMIT 100000
#endif
#endif

enum opcode { PUSH, LOAD, STORE, ADD, MULTIPLY, DIVIDE, REMAINDER, LESS, JUMP, JUMP_IF_ZERO, HALT };
enum { START, X, STEPS }; /* the variables */

struct instruction {
    enum opcode op;
    int argument;
};

struct machine {
    long stack[64];
    int top;
    long variables[8];
};

struct instruction code[100];
int code_length = 0;

int emit(enum opcode op, int argument)
{
    code[code_length].op = op;
    code[code_length].argument = argument;
    return code_length++;
}

/* variable = variable op constant */
void emit_update(int variable, enum opcode op, int constant)
{
    emit(LOAD, variable);
    emit(PUSH, constant);
    emit(op, 0);
    emit(STORE, variable);
}

void land_here(int jump)
{
    code[jump].argument = code_length;
}

void compile(void)
{
    int outer = emit(LOAD, START); /* while (start < LIMIT) */
    emit(PUSH, LIMIT);
    emit(LESS, 0);
    int leave_outer = emit(JUMP_IF_ZERO, 0);
    emit_update(START, ADD, 1);
    emit(LOAD, START);
    emit(STORE, X);

    int inner = emit(PUSH, 1); /* while (1 < x) */
    emit(LOAD, X);
    emit(LESS, 0);
    emit(JUMP_IF_ZERO, outer);
    emit_update(STEPS, ADD, 1);
    emit(LOAD, X); /* if (x % 2) */
    emit(PUSH, 2);
    emit(REMAINDER, 0);
    int even = emit(JUMP_IF_ZERO, 0);
    emit_update(X, MULTIPLY, 3);
    emit_update(X, ADD, 1);
    emit(JUMP, inner);
    land_here(even);
    emit_update(X, DIVIDE, 2);
    emit(JUMP, inner);

    land_here(leave_outer);
    emit(HALT, 0);
}

void push(struct machine *m, long value)
{
    m->stack[m->top++] = value;
}

long pop(struct machine *m)
{
    return m->stack[--m->top];
}

/* Returns the number of instructions executed. */
long run(struct machine *m)
{
    int pc = 0;
    for (long executed = 1;; executed++) {
        struct instruction now = code[pc++];
        long right;
        switch (now.op) {
        case PUSH:
            push(m, now.argument);
            break;
        case LOAD:
            push(m, m->variables[now.argument]);
            break;
        case STORE:
            m->variables[now.argument] = pop(m);
            break;
        case ADD:
            right = pop(m);
            push(m, pop(m) + right);
            break;
        case MULTIPLY:
            right = pop(m);
            push(m, pop(m) * right);
            break;
        case DIVIDE:
            right = pop(m);
            push(m, pop(m) / right);
            break;
        case REMAINDER:
            right = pop(m);
            push(m, pop(m) % right);
            break;
        case LESS:
            right = pop(m);
            push(m, pop(m) < right);
            break;
        case JUMP:
            pc = now.argument;
            break;
        case JUMP_IF_ZERO:
            if (pop(m) == 0)
                pc = now.argument;
            break;
        case HALT:
            return executed;
        }
    }
}

int main(void)
{
    struct machine m = {0};
    compile();
    long executed = run(&m);
    printf("%ld steps in %ld instructions\n", m.variables[STEPS], executed);
    return 0;
}
