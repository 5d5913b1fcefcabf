#define MAX_SIZE 10

int size(void) { return MAX_SIZ; }  // error: MAX_SIZE
