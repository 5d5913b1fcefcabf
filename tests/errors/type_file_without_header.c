int main(void) {
    FILE *in = fopen("data.txt", "r");  // error: stdio
    if (in == NULL) return 1;
    fclose(in);
    return 0;
}
