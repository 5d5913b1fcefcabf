/* Small valid programs for benchmarks/fuzz.py to mutate. A blank line separates them. */
int gcd(int a, int b) { while (b) { int t = a % b; a = b; b = t; } return a; }

struct P { int x : 3; unsigned y : 5; double d; } g = {1, 2, 3.5};
double f(struct P p, struct P *q) { q->x += p.y++; *q = p; return q->d * g.x; }

typedef int T; T f(T a) { T *p = &a; { int T = 2; a *= T; } return (T)sizeof(T) + *p; }

int f(int n, int m, int a[n][m]) { int b[n + 1]; b[0] = a[1][2]; return sizeof b + b[0]; }

enum E { A, B = 5, C }; int f(enum E e) {
    switch (e) { case A: return 1; case B: e = C; break; default: goto end; }
    end: return e;
}

#define SQ(x) ((x) * (x))
#define CAT(a, b) a##b
#define STR(...) #__VA_ARGS__
#if defined(SQ) && SQ(2) > 3
int CAT(v, 1) = SQ(3); char *s = STR(a, b);
#else
int v1;
#endif

union U { int i; float f; char c[4]; };
int f(void) { union U u = {.f = 1.5f}, v = u; return v.c[1] ? u.i : -1; }

int a[2][3] = {{1, 2}, [1][2] = 7}, *p = &a[1][1]; char s[] = "hi", *t = s + 1; long d = 3 << 2;

int add(int a, int b) { return a + b; } int (*table[2])(int, int) = {add, 0};
int main(void) { return table[0](1, 2) + (*table)(3, 4); }

int printf(const char *, ...); int scanf(const char *, ...);
int main(void) { int n; double x = 0; scanf("%d %lf", &n, &x); printf("%5d %.2f %s\n", n, x, "a"); }

struct N { struct N *next; int v[2]; }; struct N make(int v) { return (struct N){0, {v, v}}; }
int f(struct N *n) { int s = make(1).v[1]; for (; n; n = n->next) s += n->v[0]; return s; }

long f(char c, unsigned u, float x, long double y, _Bool b) {
    c += x; u >>= c; b = y; y = u / 2 - x;
    return b && c || !u ? (long)y : ~u ^ c;
}

void f(int n) {
    static int calls = 1; extern int g; const volatile int v = n; register int r = v;
    do { if (r-- & 1) continue; else calls++; } while (r > g);
}

int f(a, b) int a; float b; { return a + b; } void g(void) { f(1, 2.0), (void)0; }

_Static_assert(sizeof(int) == 4, "int"); struct S { union { int a; char b; }; int rest[]; };
int f(struct S *s) { _Alignas(16) char c = s->b; return _Generic(c, char: s->a, default: 0) + s->rest[1]; }

char *f(char *d, const char *s) { char *r = d; while ((*d++ = *s++)); return d - r > 2 ? r : 0; }

#include <stdarg.h>
int f(int n, ...) { va_list ap; va_start(ap, n); n += va_arg(ap, int); va_end(ap); return n; }
