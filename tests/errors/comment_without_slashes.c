This program prints nothing  // error: comment

int main(void) { return 0; }
