typedef int Count;
struct Point {
    int x, y;
}  // error: ;

Count total(struct Point p) {
    return p.x + p.y;
}
