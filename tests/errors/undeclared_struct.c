struct Point { int x; };

int main(void) {
    struct Piont p;  // error: 'Point'
    p.x = 1;
    return p.x;
}
