/* Counts words. */
%{ // error: a lex file(.|\n)*flex
#include <stdio.h>
#include "y.tab.h"
int words;
%}
%%
[a-z']+ { words++; }
%%
int main(void) { return yylex(); }
