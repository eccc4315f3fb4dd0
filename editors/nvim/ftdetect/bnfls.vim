autocmd BufRead,BufNewFile *.bnf setfiletype bnf
autocmd BufRead,BufNewFile *.ebnf setfiletype ebnf
autocmd BufRead,BufNewFile *.abnf setfiletype abnf
autocmd BufRead,BufNewFile *.gbnf setfiletype gbnf
