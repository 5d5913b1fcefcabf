int main(void) {
    int n == 3; // error: first value with '='
    int a[2] = {1, 2};
    if (n ~= 0) // error: '!='
        n + +; // error: '\+\+'
    if (n is 4) // error: an operator
        n--;
    foreach (x in a) { // error: for \(int i
        n++;
    }
    return n;
}
