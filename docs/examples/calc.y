%token NUM IF THEN ELSE PRINT
%%
stmt : IF expr THEN stmt           { $$ = when($2, $4, 0); }
     | IF expr THEN stmt ELSE stmt { $$ = when($2, $4, $6); }
     | PRINT expr                  { $$ = print($2); }
     ;
expr : expr '-' expr { $$ = $1 - $3; }
     | expr '*' expr { $$ = $1 * $3; }
     | '-' expr      { $$ = -$2; }
     | NUM
     ;
