void show(const char *name, int age);

void test(void) { show(30, "Ada"); }  // error: argument 1
