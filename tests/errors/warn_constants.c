#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#define BIT(n) (1 << (n))
#define PI 3.14
typedef unsigned char byte;
struct flags { unsigned level : 2; int on : 1; };
char letter = 300; // warning: '300' does not fit in 'char', so 300 becomes 44
int phone = 9999999999; // warning: becomes 1410065407
int people = 3000000000; // warning: becomes -1294967296
short area = 200 * 200; // warning: 40000 becomes -25536
byte table[] = {1, 255, 256}; // warning: 256 becomes 0
int next = INT_MAX + 1; // warning: overflows.*2147483648
long long cube = 100000 * 100000 * 100000; // warning: worked out as 'int'
int pi = PI; // warning: 'PI' becomes 3
int far = 1e30; // warning: does not fit
int million = 10 ^ 6; // warning: not a power
struct flags first = {4}; // warning: bit-field of width 2
void take(byte b);
signed char shifts(int n, struct flags *f, int a, int b) {
    take(-200); // warning: becomes 56
    f->level = 5; // warning: 5 becomes 1
    n += BIT(40); // warning: only 32 bits
    n <<= 32; // warning: only 32 bits
    n += n >> -1; // warning: shift by -1
    n += 5 << 30; // warning: overflows
    n += 1 << n - 1; // warning: '-' is done before '<<'
    n += a << 8 + b; // warning: '\+' is done before '<<'
    n += a^2 + b^2; // warning: not a power
    n += abs(n / 2.0); // warning: fabs
    f->on = 0.5; // warning: whole numbers
    return n ? n : (signed char)300;
}
signed char result(void) { return 300; } // warning: becomes 44
int number(char *text) { return (int)text; } // warning: atoi
char *text(int n) { return (char *)n; } // warning: sprintf
int *memory(void) { return malloc(2); } // warning: 2 bytes

unsigned all = -1, top = 1 << 31, wraps = 4000000000u + 4000000000u;
int pattern = 0xFFFFFFFF, exact = 1e6, lowest = -2147483647 - 1, mixed = 0x2 ^ 10;
byte mask = ~0x80 & ~1, full = -1;
char bytes[] = {200, 201}, accent = '\xe9';
bool yes = 300;
long long sound(int n, struct flags *f) {
    f->level = 3;
    f->on = -1;
    n = n >> n - 1 | n << 32 - n;
    if (sizeof(int) > 4) n >>= 32;
    return (1LL << 40) + (1 << n-1) + (n & n - 1) + (n ^ 2) + (long long)(void *)(size_t)n;
}
