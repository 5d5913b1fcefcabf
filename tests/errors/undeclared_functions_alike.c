int main(void) {
    char s[4] = "a";
    strrev(s); // error: 'strrev' is not declared
    strupr(s); // error: 'strupr' is not declared
    strrev(s);
    return 0;
}
