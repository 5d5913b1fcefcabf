#include <stdio.h>

int main(void) {
    FILE log = fopen("log.txt", "w"); // error: declare 'FILE \*log'
    fprintf(log, "started\n");
    fclose(log);
    return 0;
}
