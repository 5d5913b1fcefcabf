#include <stdio.h>

int main(void) {
    int n = 3;
    while (n > 0) do { // error: no 'do'
        n--;
    }
    do {
        n++;
    } until (n == 3); // error: no 'until'
    if n > 0: // error: 'if \(n > 0\)', with no ':'
        n = 0;
    do {
        n++;
    } // error: while \(condition\)
    printf("%d\n", n);
    return 0;
}
