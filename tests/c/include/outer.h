/* A quoted name is looked for beside the file that has the directive. */
#ifndef OUTER_H
#define OUTER_H
#include "once.h"
static const char *outer_file = __FILE__;
static int outer_line = __LINE__;
#endif
