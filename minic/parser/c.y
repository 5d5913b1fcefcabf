/* The grammar of C99, with a few parts of C11. Edit it and the next run rebuilds the tables.
 *
 * The name in braces is the method of actions.py that builds the tree. It gets one argument for
 * each symbol. A rule with no action passes on its first symbol's value, or None if it is empty.
 * A keyword or punctuator is written in quotes, and c.tokens must have it too.
 */

%token ID TYPE_NAME NUM CHAR STRING
%start translation_unit
%expect 1 /* the dangling else: shifting gives it to the nearest if */

/* Precedence replaces the standard's ladder of 17 expression rules, loosest first. */
%right '=' '+=' '-=' '*=' '/=' '%=' '<<=' '>>=' '&=' '^=' '|='
%right '?' ':'
%left '||'
%left '&&'
%left '|'
%left '^'
%left '&'
%left '==' '!='
%left '<' '>' '<=' '>='
%left '<<' '>>'
%left '+' '-'
%left '*' '/' '%'
%right PREFIX
%left '++' '--' '(' '[' '.' '->'

%%

translation_unit
    : externals                                         { translation_unit }
    ;
externals
    : %empty                                            { no_items }
    | externals declaration                             { append }
    | externals function_definition                     { append }
    | externals ';'                                     { stray_semicolon }
    ;

/* ---- Functions ---- */

function_definition
    : function_head '{' block_items '}'                 { function_definition }
    ;
function_head
    : specifiers declarator                             { function_head }
    | ID parameter_suffix                               { untyped_function_head }
    | specifiers old_declarator old_declarations        { old_function_head }
    ;
/* The style before 1989: int add(a, b) int a, b; { ... } */
old_declarator
    : direct_declarator '(' old_names ')'               { old_declarator }
    | '*' qualifiers old_declarator                     { pointer_declarator }
    ;
old_names
    : ID                                                { one_item }
    | old_names ',' ID                                  { append_after_comma }
    ;
old_declarations
    : declaration                                       { one_item }
    | old_declarations declaration                      { append }
    ;

/* ---- Statements ---- */

statement
    : plain_statement
    | label statement                                   { labelled_statement }
    ;
plain_statement
    : block
    | ';'                                               { empty_statement }
    | expression ';'                                    { expression_statement }
    | 'if' open_paren expression ')' body               { if_statement }
    | 'if' open_paren expression ')' body 'else' body   { if_statement }
    | 'switch' open_paren expression ')' body           { switch_statement }
    | 'while' open_paren expression ')' body            { while_statement }
    | 'do' body 'while' open_paren expression ')' ';'   { do_statement }
    | 'for' open_paren for_start optional_expression ';' optional_expression ')' body
                                                        { for_statement }
    | 'goto' name ';'                                   { goto_statement }
    | 'continue' ';'                                    { continue_statement }
    | 'break' ';'                                       { break_statement }
    | 'return' optional_expression ';'                  { return_statement }
    ;
/* A branch or a loop's body is a scope, with or without braces (C99 6.8.4p3, 6.8.5p5). */
body
    : open_scope statement                              { body }
    ;
for_start
    : declaration
    | ';'                                               { empty_statement }
    | expression ';'                                    { expression_statement }
    ;
label
    : name ':'                                          { named_label }
    | 'case' expr ':'                                   { case_label }
    | 'default' ':'                                     { default_label }
    ;
block
    : open_brace block_items '}'                        { scoped_block }
    ;
block_items
    : %empty                                            { no_items }
    | block_items declaration                           { append }
    | block_items plain_statement                       { append }
    | block_items label                                 { append }
    ;

/* Whether a name is an ID or a TYPE_NAME depends on the scope, so the parser follows scopes. */
open_brace : '{'                                        { open_scope } ;
open_paren : '('                                        { open_scope } ;
name       : ID | TYPE_NAME ;

/* ---- Expressions ---- */

optional_expression
    : %empty
    | expression
    ;
expression
    : expr
    | expression ',' expr                               { comma }
    ;
expr
    : ID                                                { name }
    | NUM                                               { number }
    | CHAR                                              { character }
    | strings
    | '(' expression ')'                                { parenthesized }
    | '_Generic' '(' expr ',' associations ')'          { generic }
    | built_in '(' arguments ')'                        { built_in }
    | '__builtin_va_arg' '(' expr ',' type_name ')'     { va_arg }
    | '__builtin_offsetof' '(' type_name ',' member_path ')'  { offset_of }
    | expr '[' expression ']'                           { index }
    | expr '(' arguments ')'                            { call }
    | expr '.' name                                     { member }
    | expr '->' name                                    { member }
    | expr '++'                                         { postfix }
    | expr '--'                                         { postfix }
    | '(' type_name ')' initializer_list                { compound_literal }
    | '++' expr %prec PREFIX                            { prefix }
    | '--' expr %prec PREFIX                            { prefix }
    | '&' expr %prec PREFIX                             { address_of }
    | '*' expr %prec PREFIX                             { dereference }
    | '+' expr %prec PREFIX                             { unary }
    | '-' expr %prec PREFIX                             { unary }
    | '~' expr %prec PREFIX                             { unary }
    | '!' expr %prec PREFIX                             { unary }
    | 'sizeof' expr %prec PREFIX                        { size_of_expression }
    | 'sizeof' '(' type_name ')' %prec PREFIX           { size_of_type }
    | '_Alignof' '(' type_name ')' %prec PREFIX         { size_of_type }
    | '(' type_name ')' expr %prec PREFIX               { cast }
    | expr '*' expr                                     { binary }
    | expr '/' expr                                     { binary }
    | expr '%' expr                                     { binary }
    | expr '+' expr                                     { binary }
    | expr '-' expr                                     { binary }
    | expr '<<' expr                                    { binary }
    | expr '>>' expr                                    { binary }
    | expr '<' expr                                     { binary }
    | expr '>' expr                                     { binary }
    | expr '<=' expr                                    { binary }
    | expr '>=' expr                                    { binary }
    | expr '==' expr                                    { binary }
    | expr '!=' expr                                    { binary }
    | expr '&' expr                                     { binary }
    | expr '^' expr                                     { binary }
    | expr '|' expr                                     { binary }
    | expr '&&' expr                                    { logical }
    | expr '||' expr                                    { logical }
    | expr '?' expression ':' expr                      { conditional }
    | expr '=' expr                                     { assign }
    | expr '+=' expr                                    { assign }
    | expr '-=' expr                                    { assign }
    | expr '*=' expr                                    { assign }
    | expr '/=' expr                                    { assign }
    | expr '%=' expr                                    { assign }
    | expr '<<=' expr                                   { assign }
    | expr '>>=' expr                                   { assign }
    | expr '&=' expr                                    { assign }
    | expr '^=' expr                                    { assign }
    | expr '|=' expr                                    { assign }
    ;
strings
    : STRING                                            { string }
    | strings STRING                                    { joined_string }
    ;
arguments
    : %empty                                            { no_items }
    | argument_list
    ;
argument_list
    : expr                                              { one_item }
    | argument_list ',' expr                            { append_after_comma }
    ;
associations
    : association                                       { one_item }
    | associations ',' association                      { append_after_comma }
    ;
association
    : type_name ':' expr                                { association }
    | 'default' ':' expr                                { association }
    ;
built_in
    : '__builtin_va_start' | '__builtin_va_end' | '__builtin_va_copy'
    | '__builtin_inff' | '__builtin_nanf'
    ;
member_path
    : name                                              { member_path }
    | member_path designator                            { append }
    ;

/* ---- Declarations ---- */

declaration
    : specifiers ';'                                    { tag_declaration }
    | declaring ';'                                     { declaration }
    | static_assertion
    ;
/* A name is in scope as soon as its declarator ends, before its initializer. */
declared
    : specifiers declarator                             { first_declarator }
    | declaring ',' declarator                          { next_declarator }
    ;
declaring
    : declared
    | declared '=' initializer                          { initialized }
    ;
static_assertion
    : '_Static_assert' '(' expr ',' strings ')' ';'     { static_assertion }
    ;

/* Once the specifiers hold a type, a TYPE_NAME can only be the name being declared, as in
   `int size_t;` (Jourdan and Pottier, "A Simple, Possibly Correct LR Parser for C11"). */
specifiers
    : basic_specifiers
    | named_specifiers
    ;
basic_specifiers
    : basic_type                                        { first_specifier }
    | modifiers basic_type                              { next_specifier }
    | basic_specifiers basic_type                       { next_specifier }
    | basic_specifiers modifier                         { next_specifier }
    ;
named_specifiers
    : named_type                                        { first_specifier }
    | modifiers named_type                              { next_specifier }
    | named_specifiers modifier                         { next_specifier }
    ;
modifiers
    : modifier                                          { first_specifier }
    | modifiers modifier                                { next_specifier }
    ;
basic_type
    : 'void' | 'char' | 'short' | 'int' | 'long' | 'float' | 'double'
    | 'signed' | 'unsigned' | '_Bool'
    ;
named_type
    : TYPE_NAME                                         { typedef_name }
    | struct_or_union name                              { record_reference }
    | struct_or_union optional_name '{' members '}'     { record_definition }
    | 'enum' name                                       { enum_reference }
    | 'enum' optional_name '{' enumerators '}'          { enum_definition }
    | 'enum' optional_name '{' enumerators ',' '}'      { enum_definition }
    ;
modifier
    : 'typedef' | 'extern' | 'static' | 'auto' | 'register' | 'inline' | '_Noreturn'
    | qualifier
    | '_Alignas' '(' expr ')'                           { alignment }
    | '_Alignas' '(' type_name ')'                      { alignment }
    ;
qualifier       : 'const' | 'volatile' | 'restrict' ;
qualifiers      : %empty { no_items } | qualifiers qualifier { append } ;
struct_or_union : 'struct' | 'union' ;
optional_name   : %empty | name ;

members
    : %empty                                            { no_items }
    | members specifiers fields ';'                     { member_declaration }
    | members specifiers ';'                            { anonymous_member }
    | members static_assertion                          { append }
    ;
fields
    : field                                             { one_item }
    | fields ',' field                                  { append_after_comma }
    ;
field
    : declarator                                        { field }
    | declarator ':' expr                               { field }
    | ':' expr                                          { padding_field }
    ;
enumerators
    : enumerator                                        { one_item }
    | enumerators ',' enumerator                        { append_after_comma }
    ;
enumerator
    : name                                              { enumerator }
    | name '=' expr                                     { enumerator }
    ;

initializer
    : expr
    | initializer_list
    ;
initializer_list
    : '{' '}'                                           { empty_initializer_list }
    | '{' initializers '}'                              { initializer_list }
    | '{' initializers ',' '}'                          { initializer_list }
    ;
initializers
    : designated                                        { one_item }
    | initializers ',' designated                       { append_after_comma }
    ;
designated
    : initializer
    | designators '=' initializer                       { designated }
    ;
designators
    : designator                                        { one_item }
    | designators designator                            { append }
    ;
designator
    : '[' expr ']'                                      { index_designator }
    | '.' name                                          { member_designator }
    ;

/* ---- Declarators ---- */

declarator
    : direct_declarator
    | '*' qualifiers declarator                         { pointer_declarator }
    ;
direct_declarator
    : name                                              { declared_name }
    | '(' declarator ')'                                { grouped_declarator }
    | direct_declarator suffix                          { suffixed_declarator }
    ;
suffix
    : array_suffix
    | parameter_suffix
    ;
array_suffix
    : '[' array_words ']'                               { array_suffix }
    | '[' array_words expr ']'                          { array_suffix }
    | '[' array_words '*' ']'                           { array_suffix }
    ;
array_words
    : %empty                                            { no_items }
    | array_words qualifier                             { append }
    | array_words 'static'                              { append }
    ;
parameter_suffix
    : '(' ')'                                           { unspecified_parameters }
    | '(' open_scope parameters ')'                     { parameter_suffix }
    | '(' open_scope parameters ',' '...' ')'           { parameter_suffix }
    ;
open_scope : %empty                                     { open_scope } ;
parameters
    : parameter                                         { one_item }
    | parameters ',' parameter                          { append_after_comma }
    ;
parameter
    : specifiers                                        { parameter }
    | specifiers parameter_declarator                   { parameter }
    | specifiers abstract_declarator                    { parameter }
    ;
/* In `int f(int (T))` a typedef name T is a type, not the parameter's name (C99 6.7.5.3p11).
   So a parameter's declarator differs from others in one way: no '(' directly before T. */
parameter_declarator
    : groupable_declarator
    | shadowing_declarator
    ;
groupable_declarator
    : direct_parameter
    | '*' qualifiers parameter_declarator               { pointer_declarator }
    ;
direct_parameter
    : ID                                                { declared_name }
    | '(' groupable_declarator ')'                      { grouped_declarator }
    | direct_parameter suffix                           { suffixed_declarator }
    ;
shadowing_declarator
    : TYPE_NAME                                         { declared_name }
    | shadowing_declarator suffix                       { suffixed_declarator }
    ;
type_name
    : specifiers                                        { type_name }
    | specifiers abstract_declarator                    { type_name }
    ;
abstract_declarator
    : direct_abstract
    | '*' qualifiers                                    { pointer_declarator }
    | '*' qualifiers abstract_declarator                { pointer_declarator }
    ;
direct_abstract
    : suffix
    | '(' abstract_declarator ')'                       { grouped_declarator }
    | direct_abstract suffix                            { suffixed_declarator }
    ;

/* ---- GNU C ----
 *
 * More alternatives for the rules above, with actions in gnu_actions.py. lexer/gnu_words.py has
 * given each keyword one spelling, and has left each __attribute__ with just one attribute.
 */

expr
    : '(' block ')'                                     { statement_expression }
    | expr '?' ':' expr                                 { fallback }
    | '_Alignof' expr %prec PREFIX                      { alignment_of }
    | '__builtin_types_compatible_p' '(' type_name ',' type_name ')'  { types_compatible }
    ;
label      : 'case' expr '...' expr ':'                 { case_range } ;
designator : '[' expr '...' expr ']'                    { range_designator } ;
named_type
    : '__typeof__' '(' expression ')'                   { type_of }
    | '__typeof__' '(' type_name ')'                    { type_of }
    | struct_or_union attributes name                   { attributed_type }
    | struct_or_union attributes optional_name '{' members '}'  { attributed_type }
    | 'enum' attributes optional_name '{' enumerators '}'       { attributed_type }
    | 'enum' attributes optional_name '{' enumerators ',' '}'   { attributed_type }
    ;
direct_declarator : '(' attributes declarator ')'       { attributed_declarator } ;
modifier   : attribute ;
qualifiers : qualifiers attribute                       { append } ;
field      : field attribute                            { attributed_field } ;
parameter  : specifiers parameter_declarator attributes { attributed_parameter } ;
declared
    : declared attribute                                { attributed_name }
    | declaring ',' attributes declarator               { attributed_next_name }
    | declared assembler_name                           { attributed_name }
    ;
attributes
    : attribute                                         { one_item }
    | attributes attribute                              { append }
    ;
attribute
    : '__attribute__' '(' '(' name ')' ')'              { attribute }
    | '__attribute__' '(' '(' name '(' arguments ')' ')' ')'  { attribute }
    ;
assembler_name : '__asm__' '(' strings ')'              { assembler_name } ;
