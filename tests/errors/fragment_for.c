void main() {
    int i;
    for (i = 0; i < 3; i += 1) ;  // error: 'for' loop is outside the fragment
}
