struct Point { int x, y; };

int main(void) {
    Point p = {1, 2};  // error: struct Point
    return p.x;
}
