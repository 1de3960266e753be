/* The lexer that Bison's parser would use, unchanged. */
%option noyywrap nounput noinput yylineno
%{
#include <stdlib.h>
#include "sums.tab.h"
%}
%%
[0-9]+(\.[0-9]+)?  { yylval.number = atof(yytext); return NUMBER; }
[ \t]+             ;
.|\n               return yytext[0];
