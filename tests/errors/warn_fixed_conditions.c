#include <assert.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
int ready(void);
void act(void);
enum colour { RED, GREEN };
void mistaken(int n, unsigned u, unsigned char c, float f, char *s, int *a) {
    char name[8] = "", other[8] = "";
    bool b = ready; // warning: add parentheses
    if (ready) act(); // warning: ready\(\)
    if (!ready) act(); // warning: not called
    if (n && ready) act(); // warning: not called
    if (ready == 0) act(); // warning: not called
    if (name != NULL) act(); // warning: is an array
    if (&n) act(); // warning: remove the '&'
    if (name == other) act(); // warning: strcmp
    if (s == '\0') act(); // warning: pointer itself
    for (size_t i = strlen(s); i >= 0; i--) act(); // warning: always true.*never negative
    if (0 > u) act(); // warning: always false
    if (u > -1) act(); // warning: -1 is compared as 4294967295
    if (-1 < sizeof n) act(); // warning: is unsigned
    if ((u = ready() + ready() + ready() + ready() + ready()) < 0) act(); // warning: 'u' has type
    if ((n >= 'a' || n <= 'z' || n >= 'A' || n <= 'Z')) act(); // warning: always true
    if (c == EOF) act(); // warning: always false
    if (c < 256) act(); // warning: holds 0 to 255
    if (b == 2) act(); // warning: only ever 0 or 1
    if ((n & 4) == 1) act(); // warning: cannot give 1
    if (f == 0.1) act(); // warning: no 'float' is exactly
    if (n != 1 || n != 2) act(); // warning: always true(.|\n)*'&&'
    if (n < 1 && n > 9) act(); // warning: always false
    if (u && c == 'y' && c == 'Y') act(); // warning: always false
    if (a[n] > a[n]) act(); // warning: with itself
    if (!n == 5) act(); // warning: only to the left
    if (!n & 4) act(); // warning: only to the left
    if (~(n < 3)) act(); // warning: flips every bit
    while (ready) act(); // warning: not called
    act();
}
void sound(int n, unsigned u, long l, float f, enum colour e, int (*callback)(void), char s[]) {
    assert(ready && "a message");
    if (callback && s && s != NULL) act();
    if (u < 0 || u >= 10) act();
    if (*(unsigned *)s >= 0 && *(unsigned *)s < 9) act();
    if (n > -1 || f > -1 || !strcmp(s, "") == 0) act();
    if (u == -1 || e < 0 || l > INT_MAX) act();
    if (f != f || f == 0.5 || f == 0.1f) act();
    if (f > 1 && f < 2) act();
    if (n < 1 || n > 9) act();
    if (n != 1 && n != 2) act();
    if (!n == !u || (!n) == 1 || (n & 6) == 2) act();
    if (n % 4 == 0 && n % 100 != 0 || n % 400 == 0) act();
}
