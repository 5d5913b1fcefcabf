#define SIZE = 10

int main(void) {
    int total = SIZE;  // error: remove the '='
    return total * SIZE;
}
