void greetvoid) {}  // error: \(

int main(void) {
    greet();
    return 0;
}
