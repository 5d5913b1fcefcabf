typedef struct {
    int x, y;
} Point  // error: ;

Point origin(void) {
    Point p = {0, 0};
    return p;
}
