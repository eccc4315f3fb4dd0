runtime! syntax/bnf.vim
