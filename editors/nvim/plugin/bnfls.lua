if vim.g.loaded_bnfls or vim.fn.has("nvim-0.7") == 0 then
  return
end
vim.g.loaded_bnfls = true

require("bnfls.commands").create()
require("bnfls.attach").enable()
