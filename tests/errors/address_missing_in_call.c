void swap(int *a, int *b);

void test(int x, int y) { swap(x, y); }  // error: &x
