void main() {
    int i, j;
    i = 3  // error: ;
    j = (i + 1;  // error: \)
}
