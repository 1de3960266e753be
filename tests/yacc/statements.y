%code requires { struct Place { long line, column; }; }
%union { int number; struct Place place; }
%define api.token.prefix {TOKEN_}
%token ID 300 IF ELSE UNUSED
%left '+'
%%
stmt: expr ';' | IF expr stmt | IF expr stmt ELSE stmt | error ';';
expr: name | expr '+' expr;
name: ID;
