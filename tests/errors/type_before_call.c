void greet(int times);

int main(void) {
    void greet(3);  // error: return type
    return 0;
}
