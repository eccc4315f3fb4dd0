grammar Post;

all   : value EOF ;
value : call | field | ID ;
call  : value '(' value? ')' ;
field : value '.' ID ;

ID : [a-z]+ ;
