#define MAX 10

int main(void) {
    int MAX = 3;  // error: macro
    return MAX;
}
