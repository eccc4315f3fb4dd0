-- Neovim 0.11 and later read this file for vim.lsp.enable("bnfls").
return require("bnfls.client").config()
