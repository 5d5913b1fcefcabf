int main(void) {
    printf("hello\n");  // warning: stdio\.h
    puts("again");
    return 0;
}
