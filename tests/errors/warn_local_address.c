int *number(void) {
    int n = 1;
    return &n;  // warning: local
}

char *word(void) {
    char text[8] = "hi";
    return text;  // warning: local
}
