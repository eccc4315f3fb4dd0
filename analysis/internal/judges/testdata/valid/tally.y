%define lr.type lalr
%locations
%union { double number; char *name; struct node *tree; }
%token <number> NUMBER "number"
%token <name> NAME
%token LET IF THEN ELSE PRINT
%type <tree> statements statement sum arguments
%destructor { release($$); } <name>
%precedence THEN
%precedence ELSE
%left '+' '-'
%left '*' '/'
%precedence NEG
%expect 0
%start program
%%
program    : statements { run($1); } ;
statements : %empty { $$ = 0; }
           | statements statement ';' { $$ = append($1, $2); }
           ;
statement  : LET NAME '=' sum { $$ = bind($2, $4, @2); }
           | IF sum[test] THEN statement[yes] { $$ = branch($test, $yes, 0); }
           | IF sum THEN statement ELSE statement { $$ = branch($2, $4, $6); }
           | PRINT { $<number>$ = depth(); } sum { $$ = show($<number>2, $3); }
           ;
sum        : sum '+' sum { $$ = add($1, $3); }
           | sum '-' sum { $$ = subtract($1, $3); }
           | sum '*' sum { $$ = multiply($1, $3); }
           | sum '/' sum { $$ = divide($1, $3); }
           | '-' sum %prec NEG { $$ = negate($2); }
           | '(' sum ')' { $$ = $2; }
           | NAME '(' arguments ')' { $$ = call($NAME, $arguments); }
           | "number" { $$ = constant($1); }
           ;
arguments  : sum
           | arguments ',' sum { $$ = append($1, $3); }
           ;
