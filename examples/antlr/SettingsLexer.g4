lexer grammar SettingsLexer;

ASSIGN : '=' ;
PLUS   : '+' ;
MINUS  : '-' ;
TIMES  : '*' ;
OPEN   : '(' ;
CLOSE  : ')' ;
NAME   : [a-z_]+ ;
NUMBER : [0-9]+ ;

SPACE   : [ \t\r\n]+ -> skip ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN) ;
