grammar Tally;
options { language = Java; }
tokens { INDENT }
program   : statement* EOF ;
statement : LET name=NAME '=' sum ';' { bind($name.text, $sum.value); } # Binding
          | 'if' sum block[1] ( 'else' block[2] )? # Branch
          | 'print' shown+=sum ( ',' shown+=sum )* ';' # Print
          ;
block[int depth] : '{' INDENT? statement+ '}' { leave($depth); } ;
sum returns [int value]
          : <assoc=right> sum '^' sum
          | left=sum sign=( '*' | '/' ) right=sum { $value = apply($sign.type, $left.value, $right.value); }
          | '-' sum
          | '(' sum ')'
          | NUMBER { $value = $NUMBER.int; }
          | NAME
          | TEXT
          ;
LET       : 'let' ;
NAME      : LETTER ( LETTER | DIGIT )* ;
NUMBER    : DIGIT+ ( '.' DIGIT+ )? ;
TEXT      : '"' ( '\\' . | ~["\\\n] )* '"' ;
REMARK    : '(*' .*? '*)' -> channel(HIDDEN) ;
BLANK     : [ \t\r\n]+ -> skip ;
fragment LETTER : [a-zA-Z_] ;
fragment DIGIT  : '0'..'9' ;
