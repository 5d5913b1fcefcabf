#include <conio.h>  // error: Windows

int main(void) {
    getch();
    break;  // error: break
}
