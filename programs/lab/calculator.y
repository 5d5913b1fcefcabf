/* An ambiguous grammar that precedence declarations make usable. */
%token NUM
%left '+' '-'
%left '*' '/'
%right NEGATE
%%
expr : expr '+' expr            { $$ = $1 + $3; }
     | expr '-' expr            { $$ = $1 - $3; }
     | expr '*' expr            { $$ = $1 * $3; }
     | expr '/' expr            { $$ = $1 / $3; }
     | '-' expr %prec NEGATE    { $$ = -$2; }
     | '(' expr ')'             { $$ = $2; }
     | NUM
     ;
