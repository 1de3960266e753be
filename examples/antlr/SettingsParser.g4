parser grammar SettingsParser;

options { tokenVocab = SettingsLexer; }

file : setting* EOF ;

setting : key=NAME '=' value=expr ;

expr
  : left=expr '*' right=expr           # Product
  | left=expr op=('+' | '-') right=expr # Sum
  | '(' inner=expr ')'                 # Group
  | NUMBER                             # Number
  | NAME                               # Name
  ;
