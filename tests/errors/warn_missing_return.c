int sign(int n) {
    if (n > 0) return 1;
    if (n < 0) return -1;
}  // warning: return

int find(const int *a, int n) {
    for (int i = 0; i < n; i++)
        if (a[i]) return i;
}  // warning: return
