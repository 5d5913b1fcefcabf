#include <studio.h>  // error: stdio\.h
