/* The course's fragment of C, rule for rule. `--std=fragment` parses with this grammar alone.
 * It builds the same tree as c.y, with the same actions.
 */

%token ID NUM
%start program
%expect 1 /* the dangling else */

%%

program
    : 'void' 'main' '(' ')' compound_stmt                  { fragment_program }
    ;
compound_stmt
    : '{' '}'                                              { block }
    | '{' stmt_list '}'                                    { block }
    | '{' declaration_list stmt_list '}'                   { block }
    ;
stmt_list
    : stmt                                                 { one_item }
    | stmt_list stmt                                       { append }
    ;
stmt
    : compound_stmt | expression_stmt | if_stmt | while_stmt
    ;
expression_stmt
    : ';'                                                  { empty_statement }
    | expression ';'                                       { expression_statement }
    ;
if_stmt
    : 'if' '(' expression ')' stmt                         { if_statement }
    | 'if' '(' expression ')' stmt 'else' stmt             { if_statement }
    ;
while_stmt
    : 'while' '(' expression ')' stmt                      { while_statement }
    ;
expression
    : assignment_expr
    | expression ',' assignment_expr                       { comma }
    ;
assignment_expr
    : logical_or_expr
    | unary_expr assign_op assignment_expr                 { assign }
    ;
assign_op
    : '=' | '*=' | '/=' | '+=' | '-=' | '&=' | '|='
    ;
unary_expr
    : primary_expr
    | unary_operator unary_expr                            { unary }
    ;
unary_operator
    : '+' | '-' | '!'
    ;
primary_expr
    : ID                                                   { name }
    | NUM                                                  { number }
    | '(' expression ')'                                   { parenthesized }
    ;
logical_or_expr
    : logical_and_expr
    | logical_or_expr '||' logical_and_expr                { logical }
    ;
logical_and_expr
    : equality_expr
    | logical_and_expr '&&' equality_expr                  { logical }
    ;
equality_expr
    : relational_expr
    | equality_expr '==' relational_expr                   { binary }
    | equality_expr '!=' relational_expr                   { binary }
    ;
relational_expr
    : add_expr
    | relational_expr '<' add_expr                         { binary }
    | relational_expr '>' add_expr                         { binary }
    | relational_expr '<=' add_expr                        { binary }
    | relational_expr '>=' add_expr                        { binary }
    ;
add_expr
    : mult_expr
    | add_expr '+' mult_expr                               { binary }
    | add_expr '-' mult_expr                               { binary }
    ;
mult_expr
    : unary_expr
    | mult_expr '*' unary_expr                             { binary }
    | mult_expr '/' unary_expr                             { binary }
    ;
declaration_list
    : declaration                                          { one_item }
    | declaration_list declaration                         { append }
    ;
declaration
    : type idlist ';'                                      { fragment_declaration }
    ;
idlist
    : idlist ',' ID                                        { append_after_comma }
    | ID                                                   { one_item }
    ;
type
    : 'int' | 'float' | 'char'
    ;
