#include <stdio.h>

int main(void) {
    cout << "hello" << endl;  // error: printf
    return 0;
}
