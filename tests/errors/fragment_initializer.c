void main() {
    int i = 3;  // error: outside the fragment
    i = 4;
}
