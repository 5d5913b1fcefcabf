int main(int argc, char *argv) { // warning: must be 'char \*\*', not 'char \*'
    return argv[argc];
}
