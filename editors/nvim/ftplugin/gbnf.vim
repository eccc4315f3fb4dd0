runtime! ftplugin/bnf.vim
