/* One line of a .tac file. A line goes on while a brace is open.
 * The name in braces is the kind of node that the rule makes, from the parts that are not quoted.
 * Three names make no node: `list` starts a list of those parts, `append` adds to one, and `same`
 * passes on the only one. A rule with no name passes on its first symbol.
 */

%token NAME NUMBER STRING
%start line

%%

line
    : 'tac' NUMBER                                              { heading }
    | 'tac' NUMBER STRING                                       { heading }
    | record attributes                                         { record }
    | NAME ':' type attributes                                  { member }
    | storage NAME ':' type attributes data                     { global }
    | linkage 'function' NAME '(' parameters ')' result attributes { function }
    | kind names ':' type attributes                            { variables }
    | NAME ':'                                                  { label }
    | instruction
    ;

/* ---- Declarations */

storage : 'extern' | 'global' | 'static' ;
linkage : %empty | 'static' | 'inline' ;
kind    : 'local' | 'temporary' ;
names
    : NAME                                                      { list }
    | names ',' NAME                                            { append }
    ;
attributes
    : %empty                                                    { list }
    | attributes attribute                                      { append }
    ;
attribute
    : word                                                      { attribute }
    | word number                                               { attribute }
    | word STRING                                               { attribute }
    ;
word    : NAME | 'volatile' ;
result
    : %empty
    | '->' type                                                 { same }
    ;
parameters : %empty { list } | some_parameters ;
some_parameters
    : parameter                                                 { list }
    | some_parameters ',' parameter                             { append }
    ;
parameter
    : NAME ':' type                                             { parameter }
    | '...'
    ;
data
    : %empty
    | '=' operand                                               { same }
    | '=' '{' pieces '}'                                        { same }
    ;
pieces
    : piece                                                     { list }
    | pieces ',' piece                                          { append }
    ;
piece : number ':' operand attributes                           { piece } ;

/* ---- Types, which read from left to right: *[3]int is a pointer to 3 ints */

type
    : NAME
    | record
    | qualifier type                                            { qualified }
    | '*' type                                                  { pointer }
    | '[' ']' type                                              { array }
    | '[' NUMBER ']' type                                       { array }
    | '(' types ')' '->' type                                   { function_type }
    ;
record    : tag NAME                                            { tagged } ;
tag       : 'struct' | 'union' ;
qualifier : 'const' | 'volatile' ;
types : %empty { list } | '?' | some_types ;
some_types
    : listed_type                                               { list }
    | some_types ',' listed_type                                { append }
    ;
listed_type : type | '...' ;

/* ---- Instructions */

instruction
    : NAME '=' operand                                          { copy }
    | NAME '=' '(' type ')' operand                             { convert }
    | NAME '=' unary NAME                                       { unary }
    | NAME '=' unary '(' operand ')'                            { unary }
    | NAME '=' operand operator operand                         { binary }
    | NAME '=' '&' place attributes                             { address_of }
    | NAME '=' place attributes                                 { load }
    | place '=' operand attributes                              { store }
    | NAME '=' invocation                                       { assigned }
    | invocation
    | 'goto' NAME                                               { jump }
    | test operand operator operand 'goto' NAME                 { branch }
    | test operand operator operand 'goto' NAME 'else' NAME     { branch }
    | 'switch' operand '{' cases 'default' ':' NAME '}'         { switch }
    | 'return'                                                  { return }
    | 'return' operand                                          { return }
    | 'unreachable'                                             { unreachable }
    ;
test     : 'if' | 'ifFalse' ;
unary    : '-' | '~' ;
operator
    : '+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '&' | '|' | '^'
    | '<' | '>' | '<=' | '>=' | '==' | '!='
    ;
invocation
    : 'call' base '(' arguments ')' result attributes           { call }
    | NAME '(' arguments ')' result attributes                  { primitive }
    ;
arguments : %empty { list } | some_arguments ;
some_arguments
    : argument                                                  { list }
    | some_arguments ',' argument                               { append }
    ;
argument : operand | '...' ;
cases
    : %empty                                                    { list }
    | cases case                                                { append }
    ;
case : number ':' NAME ','                                      { case } ;

/* ---- Operands, and places in memory */

operand
    : NAME
    | NAME ':' type                                             { typed }
    | STRING
    | constant
    ;
constant
    : atom
    | atom ':' type                                             { typed }
    ;
atom
    : number
    | '&' NAME                                                  { address }
    | '&' '(' named '+' number ')'                              { address }
    ;
named : NAME | STRING ;
number
    : magnitude                                                 { number }
    | '-' magnitude                                             { negative }
    ;
magnitude : NUMBER | 'inf' | 'nan' ;
place
    : '*' base                                                  { place }
    | base steps                                                { place }
    ;
base
    : named
    | '(' constant ')'                                          { same }
    ;
steps
    : step                                                      { list }
    | steps step                                                { append }
    ;
step
    : '[' operand ']'                                           { index }
    | '.' NAME                                                  { select }
    | '->' NAME                                                 { select }
    ;
