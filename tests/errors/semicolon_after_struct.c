struct Point {
    int x, y;
}  // error: ;

int main(void) {
    struct Point p = {1, 2};
    return p.x;
}
