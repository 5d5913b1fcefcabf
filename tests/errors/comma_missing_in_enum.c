enum Colour {
    RED,
    GREEN  // error: ,
    BLUE
};

int last(void) { return BLUE; }
