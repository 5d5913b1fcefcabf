#include <stdio.h>
int main(void) {
    char w[9] = "add";
    switch (w) { // error: strcmp|integer
        case "add": puts("a"); break;
        case "sub": puts("s"); break;
    }
    return 0;
}
