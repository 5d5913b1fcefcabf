%token NUMBER
%% // error: a yacc file(.|\n)*bison
sum : NUMBER | sum '+' NUMBER ;
