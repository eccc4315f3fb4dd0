-- Neovim 0.11 and later read this file for vim.lsp.config and vim.lsp.enable.
return require("bnfls.config").default()
