autocmd BufRead,BufNewFile *.bnf setfiletype bnf
autocmd BufRead,BufNewFile *.ebnf setfiletype ebnf
autocmd BufRead,BufNewFile *.abnf setfiletype abnf
autocmd BufRead,BufNewFile *.gbnf setfiletype gbnf
autocmd BufRead,BufNewFile *.g4 setfiletype antlr4
autocmd BufRead,BufNewFile *.lark setfiletype lark
autocmd BufRead,BufNewFile *.ypp setfiletype yacc
