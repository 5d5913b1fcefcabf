#include <stdlib.h>
enum colour { RED, GREEN, BLUE, COLOUR_COUNT };
void f(int);
void die(void) { exit(1); }
void mistaken(int n, unsigned char c, enum colour e) {
    switch (n) {
        f(0); // warning: before the first case
    case 1:
        f(1); // warning: runs on into the next case
    case 2: {
        f(2); // warning: runs on
    }
    case 3:
        f(3);
        break;
    }
    switch (c) {
    case 'a': f(1); // warning: add 'break;'
    case 'b': f(2);
    case 300: f(3); // warning: cannot be 300
    }
    switch (e) { // warning: no case for 'BLUE'\n
    case RED: f(1); break;
    case GREEN: f(2); break;
    }
}
int sound(int n, int days, enum colour e) {
    switch (n) {
    case 0:
    case 1: f(1); /* FALLTHRU */
    case 2: f(2); __attribute__((fallthrough));
    case 3: die();
    case 4: if (days) return 1; else break;
    case 5: f(5);
    default: break;
    }
    switch (n) {
    case 3: days += 28;
    case 2: days += 31;
    case 1: days += 0;
    }
    switch (e) { case RED: case GREEN: case BLUE: f(1); }
    switch (n > 0) { case 0: return 0; case 1: break; }
    if (e != BLUE) switch (e) { case RED: f(1); break; case GREEN: f(2); }
    switch (n) {
    case 3: f(3);
    case 2: f(2);
    case 1: f(1);
    }
    return days;
}
void leaves(int n) { switch (n) { case 1: f(1); case 2: return; } }
