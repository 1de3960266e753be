/* An ordinary Bison file. Adjoin takes its rules and levels, and skips its actions. */
%union { double number; }
%token <number> NUMBER
%type <number> sum
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%%
lines: %empty | lines sum '\n' { printf("%g\n", $2); };
sum: NUMBER
   | sum '+' sum { $$ = $1 + $3; }
   | sum '-' sum { $$ = $1 - $3; }
   | sum '*' sum { $$ = $1 * $3; }
   | sum '/' sum { $$ = $1 / $3; }
   | '-' sum %prec NEGATION { $$ = -$2; }
   | '(' sum ')' { $$ = $2; };
