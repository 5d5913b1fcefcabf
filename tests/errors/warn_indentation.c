#define SWAP(a, b) t = a; a = b; b = t
#define SAFE(a) do { f(a); f(a); } while (0)
void f(int);
void mistaken(int a, int b, int t) {
    if (a)
        f(1);
        f(2); // warning: part of the 'if'
    for (t = 0; t < a; t++)
		f(1);
		f(2); // warning: part of the 'for'
    if (a) {
        f(0);
    } else
        f(1);

        f(2); // warning: part of the 'else'
    while (a--)
        if (b) {
            f(1);
        }
        f(2); // warning: part of the 'while'
    if (a) f(1); f(2); // warning: part of the 'if'
    if (a > b) SWAP(a, b); // warning: first statement of the macro 'SWAP'
    if (a)
        if (b)
            f(1);
    else // warning: nearest 'if'
        f(t);
}
int sound(int a, int b) {
    if (a)
        f(1);
	f(2);
    if (a)
    f(1);
    f(2);
    if (a) SAFE(b);
    SAFE(a); SAFE(b);
    while (b--) f(b); f(0);
    if (a) f(1); if (b) f(2);
    if (a)
        if (b) f(1);
        else f(2);
#ifndef NEVER
    if (b)
        f(1);
#endif
        f(2);
    if (a) return 1; return 2;
}
int line(int a) { if (a) f(1); f(2); return 0; }
