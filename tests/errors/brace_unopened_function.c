int twice(int n)  // error: {
    int result = 2 * n;
    return result;
}

int main(void) { return twice(0); }
