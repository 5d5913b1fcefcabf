int area(int width, int height)  // error: ;

int main(void) {
    return area(2, 3);
}
