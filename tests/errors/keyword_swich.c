#include <stdio.h>

int main(void) {
    swich (getchar()) {  // error: 'switch'
    case 1:
        break;
    default:
        break;
    }
    return 0;
}
