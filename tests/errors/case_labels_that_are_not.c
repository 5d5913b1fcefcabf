#include <stdio.h>

int main(void) {
    int c = getchar();
    switch (c) {
    case 'y' || 'Y': // warning: its own 'case'
        puts("yes");
        break;
    case1: // warning: 'case 1:'
        puts("one");
        break;
    defualt: // warning: 'default'
        puts("no");
    }
    return 0;
}
