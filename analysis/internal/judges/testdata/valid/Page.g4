lexer grammar Page;
channels { NOTES }
OPEN  : '{{' -> pushMode(CODE) ;
NOTE  : '{#' .*? '#}' -> channel(NOTES) ;
PLAIN : ~'{'+ ;
BRACE : '{' -> type(PLAIN) ;
mode CODE;
CLOSE : '}}' -> popMode ;
WORD  : [a-z] [a-z0-9]* ;
SIGN  : '|' | '.' | ',' ;
GAP   : ( ' ' | '\t' )+ -> skip ;
