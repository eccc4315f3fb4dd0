" A rough colouring for any notation. From Neovim 0.9 the server's semantic tokens refine it.
if exists('b:current_syntax')
  finish
endif

syntax match bnfOperator /::=\|:=\|--\?>\|→\||/
syntax match bnfName /<\k[^<>|"]*>/
syntax match bnfHead /^\s*\zs\%(<[^<>]\+>\|\k[[:keyword:]'-]*\)\ze\s*\%(::=\|:=\|=\|:\|--\?>\|→\)/
syntax match bnfString /"\\"\ze\%(\s\|$\)\|"\%(\\.\|[^"\\]\)*"/
syntax match bnfString /\k\@1<!\%('\\'\ze\%(\s\|$\)\|'\%(\\.\|[^'\\]\)*'\)/
syntax match bnfEmpty /ε\|%empty\|\<\%(epsilon\|EPSILON\)\>/
syntax match bnfComment /\%(^\|\s\)\zs\%(#\%(x\x\)\@!\|\/\/\).*$\|^\s*\%(;\s*\S\|--[^>]\).*$/
syntax region bnfComment start=/\/\*/ end=/\*\//
syntax region bnfComment start=/(\*\s/ end=/\*)/

highlight default link bnfOperator Operator
highlight default link bnfName Identifier
highlight default link bnfHead Function
highlight default link bnfString String
highlight default link bnfEmpty Keyword
highlight default link bnfComment Comment

let b:current_syntax = 'bnf'
