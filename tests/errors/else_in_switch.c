int price(int size) {
    switch (size) {
    case 1:
        return 3;
    else: // error: default:
        return 5;
    }
    return 0;
}
