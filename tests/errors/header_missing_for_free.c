void release(int *p) {
    free(p);  // warning: <stdlib\.h>
}
