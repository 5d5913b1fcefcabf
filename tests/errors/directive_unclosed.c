#ifndef LIMIT  // error: #endif
#define LIMIT 3

int limit(void) { return LIMIT; }
