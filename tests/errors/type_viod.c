viod greet(void) {  // error: 'void'
    return;
}
