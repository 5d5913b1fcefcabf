#define SIZE 10;

int main(void) {
    int a[SIZE];  // error: remove the ';'
    for (int i = 0; i < SIZE; i++) a[i] = i;
    return a[2];
}
